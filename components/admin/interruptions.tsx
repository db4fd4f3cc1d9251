"use client";

import type { ReactNode } from "react";
import { Emergency } from "./reviews/emergency";
import { SignInAgain } from "./session/sign-in-again";

/** The questions that an action may have to ask before it can go on. */
export const Interruptions = ({ children }: { children: ReactNode }): ReactNode => (
  <SignInAgain>
    <Emergency>{children}</Emergency>
  </SignInAgain>
);

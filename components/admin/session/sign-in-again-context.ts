import { createContext } from "react";

/** Asks the user to sign in without leaving the page, and resolves to whether they did. */
export const SignInAgainContext = createContext<() => Promise<boolean>>(async () => false);

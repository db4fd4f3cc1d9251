"use client";
import { createContext, type ReactNode, useCallback, useState } from "react";
import { Dialog } from "../../ui/dialog";
import { useText } from "../../ui/use-text";
import { SignInForm } from "./sign-in-form";

/** Asks the user to sign in without leaving the page, and resolves to whether they did. */
export const SignInAgainContext = createContext<() => Promise<boolean>>(async () => false);

export function SignInAgain({ children }: { children: ReactNode }): ReactNode {
  const t = useText();
  const [waiting, setWaiting] = useState<((signedIn: boolean) => void)[]>([]);
  const ask = useCallback(() => new Promise<boolean>((resolve) => setWaiting((others) => [...others, resolve])), []);

  function answer(signedIn: boolean): void {
    for (const resolve of waiting) resolve(signedIn);
    setWaiting([]);
  }

  return (
    <SignInAgainContext value={ask}>
      {children}
      {waiting.length > 0 && (
        <Dialog
          title={t("Sign in again")}
          description={t("Your session has ended. What you typed is still here.")}
          onClose={() => answer(false)}
        >
          <SignInForm onSignedIn={() => answer(true)} />
        </Dialog>
      )}
    </SignInAgainContext>
  );
}

"use client";
import { lazy, type ReactNode, Suspense, useCallback, useState } from "react";
import { SignInAgainContext } from "./sign-in-again-context";

const SignInDialog = lazy(async () => ({ default: (await import("./sign-in-dialog")).SignInDialog }));

export function SignInAgain({ children }: { children: ReactNode }): ReactNode {
  const [waiting, setWaiting] = useState<((signedIn: boolean) => void)[]>([]);
  const ask = useCallback(async () => {
    // If its script cannot be had, the action fails and the page keeps its typing.
    if (!(await import("./sign-in-dialog").catch(() => undefined))) return false;
    return new Promise<boolean>((resolve) => setWaiting((others) => [...others, resolve]));
  }, []);

  function answer(signedIn: boolean): void {
    for (const resolve of waiting) resolve(signedIn);
    setWaiting([]);
  }

  return (
    <SignInAgainContext value={ask}>
      {children}
      <Suspense>{waiting.length > 0 && <SignInDialog onAnswer={answer} />}</Suspense>
    </SignInAgainContext>
  );
}

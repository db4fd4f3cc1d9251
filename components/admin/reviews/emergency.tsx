"use client";
import dynamic from "next/dynamic";
import { createContext, type ReactNode, useCallback, useState } from "react";

const EmergencyDialog = dynamic(async () => (await import("./emergency-dialog")).EmergencyDialog, { ssr: false });

/** Shows why something needs approval, and resolves to the user's reason for going on without, if they do. */
export const EmergencyContext = createContext<(refusal: string) => Promise<string | undefined>>(async () => undefined);

export function Emergency({ children }: { children: ReactNode }): ReactNode {
  const [asked, setAsked] = useState<{ refusal: string; resolve: (reason?: string) => void }>();
  const ask = useCallback(
    (refusal: string) => new Promise<string | undefined>((resolve) => setAsked({ refusal, resolve })),
    [],
  );

  function answer(reason?: string): void {
    asked?.resolve(reason);
    setAsked(undefined);
  }

  return (
    <EmergencyContext value={ask}>
      {children}
      {asked && <EmergencyDialog refusal={asked.refusal} onAnswer={answer} />}
    </EmergencyContext>
  );
}

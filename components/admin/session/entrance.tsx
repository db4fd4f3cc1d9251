import type { ReactNode } from "react";
import { Logo } from "../shell/logo";

/** The frame of the pages that come before the admin proper. */
export function Entrance({ title, text, children }: { title: string; text?: string; children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-sm flex-col items-center justify-center px-4 pt-8 pb-[14vh]">
      <Logo size={40} />
      <h1 className="mt-4 text-center text-xl font-semibold">{title}</h1>
      {text && <p className="mt-1.5 text-center text-sm text-muted">{text}</p>}
      <div className="mt-6 w-full rounded-xl border bg-surface p-6 shadow-xs">{children}</div>
    </main>
  );
}

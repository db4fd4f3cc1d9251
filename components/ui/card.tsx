import { type ReactNode, useId } from "react";
import { AppLink } from "./app-link";

export function Card({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="min-w-0 rounded-lg border bg-surface">
      <div className="flex min-h-11 items-center justify-between gap-3 border-b px-4 py-1">
        <h2 id={id} className="text-sm font-semibold">
          {title}
        </h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** Leads from a card's head to the whole of what it shows a part of. */
export function CardLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <AppLink href={href} className="py-1 text-sm font-medium text-accent hover:underline">
      {children}
    </AppLink>
  );
}

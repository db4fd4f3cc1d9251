"use client";
import type { ReactNode } from "react";
import { AppLink } from "./app-link";

export interface Tab {
  href: string;
  isCurrent: boolean;
  title?: string;
  content: ReactNode;
}

function centreCurrent(nav: HTMLElement | null): void {
  const tab = nav?.querySelector("[aria-current]")?.getBoundingClientRect();
  const strip = nav?.getBoundingClientRect();
  if (tab && strip) nav?.scrollBy({ left: tab.left + tab.width / 2 - (strip.left + strip.width / 2) });
}

/** Links in a strip, which scrolls sideways where it does not fit. */
export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  return (
    <nav
      ref={centreCurrent}
      aria-label={label}
      className="flex shrink-0 scrollbar-none overflow-x-auto border-b px-1.5 md:px-3.5"
    >
      {tabs.map(({ href, isCurrent, title, content }) => (
        <AppLink
          key={href}
          href={href}
          title={title}
          scroll={false}
          aria-current={isCurrent ? "page" : undefined}
          className="relative flex h-10 shrink-0 items-center gap-1.5 px-2.5 text-sm font-medium text-muted -outline-offset-2 after:absolute after:inset-x-2.5 after:bottom-0 after:h-0.5 hover:text-ink aria-[current]:text-ink aria-[current]:after:bg-accent"
        >
          {content}
        </AppLink>
      ))}
    </nav>
  );
}

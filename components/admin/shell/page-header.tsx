import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { AppLink } from "../../ui/app-link";
import { Slot } from "../plugins/admin-plugins";
import { ZoneNote } from "../time/zone-note";
import { SectionTabs } from "./section-tabs";

interface Props {
  parent?: { label: string; href: string };
  title: string;
  /** Stands after the title: a count or a status. */
  detail?: ReactNode;
  /** `false` for a screen that has no times, or says their zone itself. */
  namesZone?: boolean;
  /** Stand before the actions, and on a phone in the title's line. */
  tools?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ parent, title, detail, namesZone = true, tools, children }: Props): ReactNode {
  return (
    <>
      <header className="sticky top-0 z-20 flex min-h-13 flex-wrap items-center gap-x-4 gap-y-2 border-b bg-surface px-4 py-2 md:px-6">
        <div className="flex max-w-full min-w-0 flex-auto items-center gap-1.5 md:flex-[1_1_18rem]">
          {parent && (
            <>
              <AppLink
                href={parent.href}
                dir="auto"
                className="max-w-[40%] shrink-0 truncate text-muted hover:text-ink"
              >
                {parent.label}
              </AppLink>
              <ChevronRight className="text-muted rtl:-scale-x-100" />
            </>
          )}
          <h1 dir="auto" className="truncate font-semibold">
            {title}
          </h1>
          {detail && <div className="ms-1.5 shrink-0 text-sm text-muted">{detail}</div>}
          {tools && <div className="ms-auto flex shrink-0 items-center gap-2 ps-2 md:-me-1">{tools}</div>}
        </div>
        <div className="ms-auto flex flex-wrap items-center justify-end gap-2 empty:hidden">
          {namesZone && <ZoneNote className="me-1" />}
          <Slot name="header" props={{}} />
          {children}
        </div>
      </header>
      <SectionTabs />
    </>
  );
}

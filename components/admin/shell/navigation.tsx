"use client";
import { ExternalLink } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { frontEndPath, withQuery } from "@/lib/admin/paths";
import { ADMIN_PATH, IS_LOCALIZED, withBase } from "@/lib/base/network/mount-paths";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useAdminPath } from "./use-admin-path";
import { useMenuGroups } from "./use-menu-groups";

const ENTRY =
  "flex h-7 shrink-0 items-center gap-2 rounded-md px-2 text-sm font-medium text-muted hover:bg-hover hover:text-ink " +
  "aria-[current=page]:bg-hover aria-[current=page]:text-ink pointer-coarse:h-10";

/** The content locale goes along from screen to screen. */
export function Navigation(): ReactNode {
  const t = useText();
  const site = useSite();
  const pathname = useAdminPath();
  const wanted = useSearchParams().get("locale");
  const locale = site.locales.find(({ code }) => code === wanted)?.code;
  const market = locale ?? site.globalLocale;
  const home = site.homeOf(market);

  const groups = useMenuGroups();
  const current = groups
    .flatMap(({ entries }) => entries)
    .findLast(({ screens }) =>
      screens.some(({ path }) => pathname === path || (path !== ADMIN_PATH && pathname.startsWith(`${path}/`))),
    );

  // On a low screen the last entries lie below the fold. `scrollIntoView` would also move where Tab begins.
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    const entry = list.current?.querySelector("[aria-current]")?.getBoundingClientRect();
    const hidden = entry && list.current && entry.bottom + entry.height - list.current.getBoundingClientRect().bottom;
    if (hidden && hidden > 0) list.current?.scrollBy(0, hidden);
  }, [current?.path]);

  return (
    <nav ref={list} aria-label={t("Admin")} className="flex flex-1 flex-col gap-3 overflow-y-auto p-0.5 pb-2">
      {groups.map(({ label, entries }, position) => (
        <div key={position} className="grid gap-px">
          {label && <p className="px-2 pb-1 text-xs text-muted">{label}</p>}
          {entries.map(({ path, label, icon: Icon }) => (
            <AppLink
              key={path}
              href={withQuery(path, { locale })}
              aria-current={path === current?.path ? "page" : undefined}
              className={ENTRY}
            >
              <Icon />
              <span className="truncate">{label}</span>
            </AppLink>
          ))}
        </div>
      ))}
      <a
        href={withBase(home ? frontEndPath(home, market) : IS_LOCALIZED ? `/${market}` : "/")}
        target="_blank"
        className={`${ENTRY} mt-auto`}
      >
        <ExternalLink />
        {t("View site")}
      </a>
    </nav>
  );
}

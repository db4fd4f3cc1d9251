"use client";
import {
  CalendarDays,
  CalendarRange,
  ExternalLink,
  FilePen,
  GitCompareArrows,
  History,
  KeyRound,
  Languages,
  LayoutDashboard,
  Link2,
  type LucideIcon,
  MessageSquareText,
  ShieldCheck,
  Table2,
  Trash2,
  Users,
} from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import {
  accessPath,
  ADMIN_PATH,
  listPath,
  MESSAGES_PATH,
  publishingPath,
  TRANSLATIONS_PATH,
  withQuery,
} from "@/lib/admin/paths";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";

interface Entry {
  path: string;
  label: string;
  icon: LucideIcon;
}

const ENTRY =
  "flex h-7.5 shrink-0 items-center gap-2 rounded-md px-2 text-sm font-medium text-muted hover:bg-hover hover:text-ink " +
  "aria-[current=page]:bg-hover aria-[current=page]:text-ink pointer-coarse:h-10";

/** The content locale goes along from screen to screen. */
export function Navigation(): ReactNode {
  const t = useText();
  const site = useSite();
  const pathname = usePathname();
  const wanted = useSearchParams().get("locale");
  const locale = site.locales.find(({ code }) => code === wanted)?.code;

  const content: { label?: string; entries: Entry[] }[] = [
    { entries: [{ path: ADMIN_PATH, label: t("Dashboard"), icon: LayoutDashboard }] },
    {
      label: t("Content"),
      entries: site.resources.map(({ name, label }) => ({ path: listPath(name), label, icon: Table2 })),
    },
    {
      label: t("Publishing"),
      entries: [
        { path: publishingPath("events"), label: t("Events"), icon: CalendarRange },
        { path: publishingPath("calendar"), label: t("Calendar"), icon: CalendarDays },
        { path: publishingPath("drafts"), label: t("Drafts"), icon: FilePen },
        { path: publishingPath("preflight"), label: t("Preflight"), icon: ShieldCheck },
        { path: publishingPath("changes"), label: t("What changes"), icon: GitCompareArrows },
        ...(site.user.maySharePreviews
          ? [{ path: publishingPath("previews"), label: t("Preview links"), icon: Link2 }]
          : []),
        { path: publishingPath("activity"), label: t("Activity"), icon: History },
        { path: publishingPath("trash"), label: t("Trash"), icon: Trash2 },
      ],
    },
  ];
  const translations = {
    label: t("Translations"),
    entries: [
      ...(site.can("read") ? [{ path: TRANSLATIONS_PATH, label: t("Coverage"), icon: Languages }] : []),
      ...(site.can("edit-messages") ? [{ path: MESSAGES_PATH, label: t("Messages"), icon: MessageSquareText }] : []),
    ],
  };
  const access = {
    label: t("Access"),
    entries: [
      ...(site.can("manage-users") ? [{ path: accessPath("users"), label: t("Users"), icon: Users }] : []),
      { path: accessPath("tokens"), label: t("API tokens"), icon: KeyRound },
    ],
  };
  const groups = [...(site.can("read") ? content : []), translations, access].filter(
    ({ entries }) => entries.length > 0,
  );
  const current = groups
    .flatMap(({ entries }) => entries)
    .findLast(({ path }) => pathname === path || (path !== ADMIN_PATH && pathname.startsWith(`${path}/`)));

  return (
    <nav aria-label={t("Admin")} className="flex flex-1 flex-col gap-3 overflow-y-auto p-0.5 pb-2">
      {groups.map(({ label, entries }) => (
        <div key={label ?? ""} className="grid gap-0.5">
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
      <a href={`/${locale ?? site.globalLocale}`} target="_blank" className={`${ENTRY} mt-auto`}>
        <ExternalLink />
        {t("View site")}
      </a>
    </nav>
  );
}

import {
  CalendarDays,
  CalendarRange,
  FilePen,
  GitCompareArrows,
  History,
  KeyRound,
  Languages,
  LayoutDashboard,
  Link2,
  type LucideIcon,
  MessageSquareText,
  Puzzle,
  Settings2,
  ShieldCheck,
  Table2,
  Trash2,
  Users,
  Webhook,
} from "lucide-react";
import { use } from "react";
import {
  accessPath,
  listPath,
  MESSAGES_PATH,
  publishingPath,
  TRANSLATIONS_PATH,
  WEBHOOKS_PATH,
} from "@/lib/admin/paths";
import { groupBy } from "@/lib/base/collections/group-by";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { useText } from "../../ui/use-text";
import { AdminPluginsContext, entriesOf } from "../plugins/admin-plugins";
import { useSite } from "../site-context";

interface Entry {
  path: string;
  label: string;
  icon: LucideIcon;
}

export interface MenuGroup {
  label?: string;
  entries: Entry[];
}

/** The admin's pages, as far as the user may open them. */
export function useMenuGroups(): MenuGroup[] {
  const t = useText();
  const site = useSite();
  const icons = new Map(entriesOf(use(AdminPluginsContext), ({ pageIcons }) => pageIcons));
  const own = [
    ...site.resources.map(({ name, label, admin, isSingle }) => ({
      path: listPath(name),
      label,
      icon: isSingle ? Settings2 : Table2,
      group: admin.group,
    })),
    ...site.pages.map(({ name, label, group }) => ({
      path: listPath(name),
      label,
      icon: icons.get(name) ?? Puzzle,
      group,
    })),
  ];
  const content: MenuGroup[] = [
    { entries: [{ path: ADMIN_PATH, label: t("Dashboard"), icon: LayoutDashboard }] },
    ...[...groupBy(own, ({ group }) => group ?? t("Content"))].map(([label, entries]) => ({ label, entries })),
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
      ...(site.can("manage-users") ? [{ path: WEBHOOKS_PATH, label: t("Webhooks"), icon: Webhook }] : []),
    ],
  };
  return [...(site.can("read") ? content : []), translations, access].filter(({ entries }) => entries.length > 0);
}

import {
  CalendarDays,
  CalendarRange,
  ClipboardCheck,
  FilePen,
  History,
  KeyRound,
  Languages,
  LayoutDashboard,
  type LucideIcon,
  Puzzle,
  Settings2,
  Table2,
} from "lucide-react";
import { use } from "react";
import {
  accessPath,
  listPath,
  MESSAGES_PATH,
  publishingPath,
  queuePath,
  RUNS_PATH,
  TRANSLATIONS_PATH,
  WEBHOOKS_PATH,
} from "@/lib/admin/paths";
import { groupBy } from "@/lib/base/collections/group-by";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { useText } from "../../ui/use-text";
import { AdminPluginsContext, entriesOf } from "../plugins/admin-plugins";
import { useSite } from "../site-context";

interface MenuScreen {
  path: string;
  label: string;
}

/** It leads to the first of its screens. If it has several, each of them shows them all as tabs. */
interface Entry extends MenuScreen {
  icon: LucideIcon;
  screens: MenuScreen[];
}

export interface MenuGroup {
  label?: string;
  entries: Entry[];
}

const single = (icon: LucideIcon, screen: MenuScreen): Entry => ({ ...screen, icon, screens: [screen] });

/** One entry for related screens, of which the user may open those that are not `false`. A lone one keeps its own name. */
function folded(icon: LucideIcon, label: string, offered: (MenuScreen | false)[]): Entry[] {
  const screens = offered.filter((screen) => screen !== false);
  const [first, second] = screens;
  return first ? [{ path: first.path, label: second ? label : first.label, icon, screens }] : [];
}

/** The admin's screens, as far as the user may open them, for the sidebar, the tabs and the palette. */
export function useMenuGroups(): MenuGroup[] {
  const t = useText();
  const site = useSite();
  const icons = new Map(entriesOf(use(AdminPluginsContext), ({ pageIcons }) => pageIcons));
  const own = [
    ...site.resources.map(({ name, label, admin, isSingle }) => ({
      ...single(icons.get(name) ?? (isSingle ? Settings2 : Table2), { path: listPath(name), label }),
      group: admin.group,
    })),
    ...site.pages.map(({ name, label, group }) => ({
      ...single(icons.get(name) ?? Puzzle, { path: listPath(name), label }),
      group,
    })),
  ];
  const content: MenuGroup[] = [
    { entries: [single(LayoutDashboard, { path: ADMIN_PATH, label: t("Dashboard") })] },
    ...[...groupBy(own, ({ group }) => group ?? t("Content"))].map(([label, entries]) => ({ label, entries })),
    {
      label: t("Publishing"),
      entries: [
        single(CalendarRange, { path: publishingPath("events"), label: t("Events") }),
        ...folded(CalendarDays, t("Planning"), [
          { path: publishingPath("calendar"), label: t("Calendar") },
          { path: publishingPath("changes"), label: t("What changes") },
          { path: publishingPath("preflight"), label: t("Preflight") },
        ]),
        single(ClipboardCheck, { path: publishingPath("reviews"), label: t("Reviews") }),
        ...folded(FilePen, t("Drafts"), [
          { path: publishingPath("drafts"), label: t("Drafts") },
          site.user.maySharePreviews && { path: publishingPath("previews"), label: t("Preview links") },
        ]),
        ...folded(History, t("Activity and trash"), [
          { path: publishingPath("activity"), label: t("Activity") },
          { path: publishingPath("trash"), label: t("Trash") },
        ]),
      ],
    },
  ];
  const translates = site.can("edit") || site.can("edit-messages");
  const general = [
    ...folded(Languages, t("Translations"), [
      site.can("read") && { path: TRANSLATIONS_PATH, label: t("Coverage") },
      site.can("edit-messages") && { path: MESSAGES_PATH, label: t("Messages") },
      translates && { path: queuePath(), label: t("Queue") },
      translates && { path: `${TRANSLATIONS_PATH}/glossary`, label: t("Glossary") },
      translates && { path: `${TRANSLATIONS_PATH}/memory`, label: t("Translation memory") },
      translates && site.hasEngine && { path: RUNS_PATH, label: t("Machine translation") },
    ]),
    ...folded(KeyRound, t("Access"), [
      site.can("manage-users") && { path: accessPath("users"), label: t("Users") },
      { path: accessPath("tokens"), label: t("API tokens") },
      site.can("manage-users") && { path: WEBHOOKS_PATH, label: t("Webhooks") },
    ]),
  ];
  return [...(site.can("read") ? content : []), { entries: general }];
}

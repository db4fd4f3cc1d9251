import { Languages } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { ListLine } from "@/lib/admin/list-view";
import { openPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import { AppLink } from "../../ui/app-link";
import { type Text, useText } from "../../ui/use-text";
import { LocaleTabs } from "../form/locale-tabs";
import type { RecordFormState } from "../form/record-form-state";
import type { Column } from "../list/column";
import type { List } from "../list/list-context";
import { SelectionTask } from "../list/selection-task";
import { LocaleSelect } from "../locale-select";
import { useSite } from "../site-context";
import { ModeSelect } from "../translation/mode-select";
import { StateIcon, StateLegend } from "../translation/state-mark";
import type { AdminPlugin, ColumnContext, SlotProps } from "./admin-plugin";

const LocalizeDialog = dynamic(async () => (await import("../translation/localize-dialog")).LocalizeDialog, {
  ssr: false,
});

/** The mark of work to do leads to the row that needs it. By keyboard, the list's mode does. */
function StateCell({ resource, line, locale }: { resource: ResourceView; line: ListLine; locale: string }): ReactNode {
  const state = line.translations[locale] ?? "missing";
  const row = { id: line.row.id, version: line.versionsInState[locale] ?? line.row.version, locale };
  if (state !== "outdated" && state !== "copy" && state !== "machine") return <StateIcon state={state} />;
  return (
    <AppLink
      href={openPath(resource, row)}
      tabIndex={-1}
      className="relative mx-auto block w-fit rounded p-1.25 hover:bg-hover"
    >
      <StateIcon state={state} />
    </AppLink>
  );
}

function LocaleHead({ locale }: { locale: string }): ReactNode {
  const { localeName, briefLocaleName } = useSite();
  return (
    <span title={localeName(locale)} className="block w-min text-center text-[0.6875rem] leading-3 whitespace-normal">
      {briefLocaleName(locale)}
    </span>
  );
}

function columns(_t: Text, { resource, locales }: ColumnContext): Column[] {
  return (resource.traits.locale ? locales : []).map((locale) => ({
    id: `locale:${locale}`,
    header: () => <LocaleHead locale={locale} />,
    meta: { className: "px-1.5! max-lg:hidden [&>span]:mx-auto" },
    cell: ({ row }) => <StateCell resource={resource} line={row.original} locale={locale} />,
  }));
}

function Filters({ resource, view: { state }, query }: List): ReactNode {
  if (!resource.traits.locale) return null;
  return (
    <div className="flex gap-2 max-sm:w-full">
      <ModeSelect value={state.mode} onChange={(mode) => query.go({ mode, page: undefined })} />
      <LocaleSelect value={state.locale} onChange={(locale) => query.go({ locale, page: undefined })} />
    </div>
  );
}

const Legend = ({ resource, view }: List): ReactNode =>
  resource.traits.locale && view.items.length > 0 && <StateLegend />;

function Task({ resource, ids }: SlotProps["listSelection"]): ReactNode {
  const t = useText();
  if (!useSite().can("edit", resource.name) || !resource.traits.locale) return null;
  return (
    <SelectionTask label={t("Localize…")} icon={Languages}>
      {(onClose) => <LocalizeDialog {...{ resource, ids, onClose }} />}
    </SelectionTask>
  );
}

function Tabs({ resource, view: { row, locale }, versionRows }: RecordFormState): ReactNode {
  return (
    row &&
    resource.traits.locale && (
      <LocaleTabs resource={resource.name} row={row} versionRows={versionRows} current={locale} />
    )
  );
}

export const localesPlugin: AdminPlugin = {
  columns: { locales: columns },
  slots: {
    listFilters: { locales: Filters },
    listFooter: { locales: Legend },
    listSelection: { locales: Task },
    editTop: { locales: Tabs },
  },
};

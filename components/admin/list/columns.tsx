import {
  type ColumnDef,
  createColumnHelper,
  metaHelper,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
} from "@tanstack/react-table";
import type { ListLine } from "@/lib/admin/list-view";
import type { ResourceView } from "@/lib/admin/site-view";
import { type Field, isNumber, isSortable } from "@/lib/resources/field";
import { titleOf } from "@/lib/resources/fields-of";
import { SelectBox } from "../../ui/controls";
import type { Text } from "../../ui/use-text";
import { StatusBadge } from "../status-badge";
import { Time } from "../time/time";
import { StateIcon } from "../translation/state-mark";
import { FieldCell, TitleCell, VersionCell } from "./cells";

export const features = tableFeatures({
  rowSortingFeature,
  rowSelectionFeature,
  columnMeta: metaHelper<{ className: string }>(),
});

export type Column = ColumnDef<typeof features, ListLine>;

const helper = createColumnHelper<typeof features, ListLine>();

function fieldColumn(field: Field): Column {
  return helper.accessor((line) => line.row[field.name], {
    id: field.name,
    header: field.label,
    enableSorting: isSortable(field),
    meta: { className: `max-xl:hidden ${isNumber(field) ? "text-end tabular-nums" : ""}` },
    cell: ({ row }) => <FieldCell line={row.original} field={field} />,
  });
}

function localeColumn(locale: string): Column {
  return helper.display({
    id: `locale:${locale}`,
    header: locale,
    meta: { className: "px-1.5! max-lg:hidden [&>span]:mx-auto" },
    cell: ({ row }) => <StateIcon state={row.original.translations[locale] ?? "missing"} />,
  });
}

export interface ColumnChoice {
  names: readonly string[];
  isSelectable: boolean;
  /** The locales whose state is shown. */
  locales: readonly string[];
}

/** The title, the status, the version and the locales, then the columns that the resource names. */
export function listColumns(t: Text, resource: ResourceView, { names, isSelectable, locales }: ColumnChoice): Column[] {
  const { fields, titleField } = resource;
  const select: Column = helper.display({
    id: "select",
    meta: { className: "w-0 pe-0!" },
    header: ({ table }) => (
      <SelectBox
        label={t("Select all on this page")}
        checked={table.getIsAllRowsSelected()}
        onChange={table.getToggleAllPageRowsSelectedHandler()}
      />
    ),
    cell: ({ row }) => (
      <SelectBox
        label={t("Select {title}", { title: titleOf(resource, row.original.row) })}
        checked={row.getIsSelected()}
        onChange={row.getToggleSelectedHandler()}
      />
    ),
  });
  const title: Column = helper.accessor((line) => line.row[titleField], {
    id: titleField,
    header: fields.find(({ name }) => name === titleField)?.label,
    meta: { className: "w-full max-w-0 lg:min-w-48" },
    cell: ({ row }) => <TitleCell line={row.original} />,
  });
  const status: Column = helper.display({
    id: "status",
    header: t("Status"),
    meta: { className: "leading-tight max-sm:[&_time]:whitespace-normal 2xl:*:flex-nowrap" },
    cell: ({ row: { original } }) => <StatusBadge status={original.status} start={original.row.scheduledStartAt} />,
  });
  const version: Column = helper.display({
    id: "version",
    header: t("Version"),
    cell: ({ row }) => <VersionCell line={row.original} />,
  });
  const updated: Column = helper.accessor((line): unknown => line.row.updatedAt, {
    id: "updatedAt",
    header: t("Updated"),
    sortDescFirst: true,
    meta: { className: "max-[100rem]:hidden" },
    cell: ({ row }) => <Time value={row.original.row.updatedAt} className="text-muted" />,
  });
  const own = names.flatMap((name) => fields.filter((field) => field.name === name && name !== titleField));
  return [
    ...(isSelectable ? [select] : []),
    title,
    status,
    ...(resource.traits.version ? [version] : []),
    ...locales.map(localeColumn),
    ...own.map(fieldColumn),
    updated,
  ];
}

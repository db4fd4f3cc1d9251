import { createColumnHelper } from "@tanstack/react-table";
import type { ListLine } from "@/lib/admin/list-view";
import type { ResourceView } from "@/lib/admin/site-view";
import { isNumber, isSortable } from "@/lib/model/resources/field";
import { findField, titleOf } from "@/lib/model/resources/fields-of";
import { SelectBox } from "../../ui/controls";
import type { Text } from "../../ui/use-text";
import type { AdminPlugin } from "../plugins/admin-plugin";
import { entriesOf } from "../plugins/admin-plugins";
import { Time } from "../time/time";
import { ActionsCell, FieldCell, TitleCell } from "./cells";
import type { Column, features } from "./column";

const helper = createColumnHelper<typeof features, ListLine>();

/** The usual columns give way on a narrow screen. Those that the user has chosen stay, and scroll. */
function fieldColumn(resource: ResourceView, name: string, isChosen: boolean): Column[] {
  const field = findField(resource, name);
  const header = (field ?? resource.computed.find((other) => other.name === name))?.label;
  if (!header || name === resource.titleField) return [];
  const column: Column = helper.accessor((line) => line.row[name], {
    id: name,
    header,
    enableSorting: field !== undefined && isSortable(field),
    meta: {
      className: `${isChosen ? "" : "max-xl:hidden"} ${field && isNumber(field) ? "text-end tabular-nums *:ms-auto" : ""}`,
    },
    cell: ({ row }) => <FieldCell line={row.original} name={name} />,
  });
  return [column];
}

export interface ColumnChoice {
  names: readonly string[];
  isChosen: boolean;
  isSelectable: boolean;
  /** The locales whose state is shown. */
  locales: readonly string[];
}

/** The title, the plugins' columns, then the columns that the resource names. */
export function listColumns(
  t: Text,
  plugins: readonly AdminPlugin[],
  resource: ResourceView,
  { names, isChosen, isSelectable, locales }: ColumnChoice,
): Column[] {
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
    header: fields.find(({ name }) => name === titleField)?.label ?? "#",
    meta: { className: "w-full max-w-0 min-w-32 lg:min-w-48" },
    cell: ({ row }) => <TitleCell line={row.original} />,
  });
  const updated: Column = helper.accessor((line): unknown => line.row.updatedAt, {
    id: "updatedAt",
    header: t("Updated"),
    sortDescFirst: true,
    meta: { className: "max-[100rem]:hidden" },
    cell: ({ row }) => <Time value={row.original.row.updatedAt} className="text-muted" />,
  });
  const actions: Column = helper.display({
    id: "actions",
    header: () => <span className="sr-only">{t("More actions")}</span>,
    cell: ({ row }) => <ActionsCell line={row.original} />,
  });
  return [
    select,
    title,
    ...entriesOf(plugins, ({ columns }) => columns).flatMap(([, columnsOf]) => columnsOf(t, { resource, locales })),
    ...names.flatMap((name) => fieldColumn(resource, name, isChosen)),
    ...(resource.isExternal ? [] : [updated]),
    ...(resource.actions.some(({ on }) => on.includes("row")) ? [actions] : []),
  ].slice(isSelectable ? 0 : 1);
}

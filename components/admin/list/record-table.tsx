"use client";
import { functionalUpdate, type OnChangeFn, type RowSelectionState, useTable } from "@tanstack/react-table";
import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, use, useMemo } from "react";
import { BODY_CELL, BODY_ROW, HEAD_CELL, TABLE } from "../../ui/table";
import { useText } from "../../ui/use-text";
import { AdminPluginsContext } from "../plugins/admin-plugins";
import { useSite } from "../site-context";
import { features } from "./column";
import { type ColumnChoice, listColumns } from "./columns";
import { type List, useList } from "./list-context";

const NO_SELECTION: RowSelectionState = {};
const ARIA_SORT = { asc: "ascending", desc: "descending" } as const;

interface Props {
  /** By record id, across pages. Without it, lines cannot be selected. */
  selection?: { state: RowSelectionState; onChange: OnChangeFn<RowSelectionState> };
}

export function RecordTable({ selection }: Props): ReactNode {
  const { resource, view, query } = useList();
  const plugins = use(AdminPluginsContext);
  const t = useText();
  const site = useSite();
  const locales = site.locales.flatMap(({ code }) => (code !== site.globalLocale ? code : []));
  // Every answer from the server brings equal definitions as new objects.
  const definition = JSON.stringify([
    resource,
    { names: view.columns, isChosen: view.state.columns !== undefined, isSelectable: selection !== undefined, locales },
  ]);
  const columns = useMemo(
    () => listColumns(t, plugins, ...(JSON.parse(definition) as [List["resource"], ColumnChoice])),
    [t, plugins, definition],
  );
  const { sort } = view.state;
  const sorting = useMemo(() => [{ id: sort.replace(/^-/, ""), desc: sort.startsWith("-") }], [sort]);

  const table = useTable({
    features,
    columns,
    data: view.items,
    getRowId: (line) => String(line.row.id),
    manualSorting: true,
    enableMultiSort: false,
    enableSortingRemoval: false,
    sortDescFirst: false,
    state: { sorting, rowSelection: selection?.state ?? NO_SELECTION },
    onRowSelectionChange: selection?.onChange,
    onSortingChange: (update) => {
      const [next] = functionalUpdate(update, sorting);
      query.go({ sort: next && `${next.desc ? "-" : ""}${next.id}`, page: undefined });
    },
  });

  return (
    <table aria-label={resource.label} className={TABLE}>
      <thead>
        <tr>
          {table.getLeafHeaders().map((header) => {
            const { column } = header;
            const order = column.getIsSorted();
            return (
              <th
                key={header.id}
                aria-sort={order ? ARIA_SORT[order] : undefined}
                className={clsx(HEAD_CELL, column.columnDef.meta?.className, "[&.text-end]:text-end")}
              >
                {column.getCanSort() ? (
                  <button
                    type="button"
                    onClick={column.getToggleSortingHandler()}
                    className={clsx("inline-flex h-7 items-center gap-1 hover:text-ink", order && "text-ink")}
                  >
                    <table.FlexRender header={header} />
                    {order === "asc" && <ArrowUp className="size-3" />}
                    {order === "desc" && <ArrowDown className="size-3" />}
                  </button>
                ) : (
                  <table.FlexRender header={header} />
                )}
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map((row) => (
          <tr key={row.id} className={BODY_ROW}>
            {row.getAllCells().map((cell) => (
              <td key={cell.id} className={clsx(BODY_CELL, cell.column.columnDef.meta?.className)}>
                <table.FlexRender cell={cell} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

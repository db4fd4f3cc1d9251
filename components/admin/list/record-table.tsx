"use client";
import { functionalUpdate, type OnChangeFn, type RowSelectionState, useTable } from "@tanstack/react-table";
import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { BODY_CELL, BODY_ROW, HEAD_CELL, TABLE } from "../../ui/table";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { type List, ListContext } from "./cells";
import { type ColumnChoice, features, listColumns } from "./columns";

const NO_SELECTION: RowSelectionState = {};
const ARIA_SORT = { asc: "ascending", desc: "descending" } as const;

interface Props extends List {
  /** By record id, across pages. Without it, lines cannot be selected. */
  selection?: { state: RowSelectionState; onChange: OnChangeFn<RowSelectionState> };
}

export function RecordTable({ selection, ...list }: Props): ReactNode {
  const { resource, view, query } = list;
  const t = useText();
  const site = useSite();
  const locales = site.locales.flatMap(({ code }) =>
    resource.traits.locale && code !== site.globalLocale ? code : [],
  );
  // Every answer from the server brings equal definitions as new objects.
  const definition = JSON.stringify([
    resource,
    { names: view.columns, isSelectable: selection !== undefined, locales },
  ]);
  const columns = useMemo(
    () => listColumns(t, ...(JSON.parse(definition) as [List["resource"], ColumnChoice])),
    [t, definition],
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
    <ListContext value={list}>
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
    </ListContext>
  );
}

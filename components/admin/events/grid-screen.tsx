"use client";
import clsx from "clsx";
import { Grid3x3, PaintBucket } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { GridCell, GridView } from "@/lib/admin/grid-view";
import { eventPath } from "@/lib/admin/paths";
import { isNumber } from "@/lib/model/resources/field";
import { Button } from "../../ui/button";
import { Select } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { HEAD_CELL } from "../../ui/table";
import { useErrorText, useText } from "../../ui/use-text";
import { FieldControl } from "../fields/field-control";
import { useValueText } from "../fields/use-value-text";
import { mayLeave, useUnsavedWarning } from "../form/unsaved";
import { Pagination } from "../list/pagination";
import { type QueryState, useQueryState } from "../list/use-query-state";
import { RowLink } from "../row-link";
import { PageHeader } from "../shell/page-header";
import { FilterBar } from "../shell/page-parts";
import { useSite } from "../site-context";
import { FillDialog } from "./fill-dialog";
import { type Grid, useGrid } from "./use-grid";

function Cell({ view, cell, grid }: { view: GridView; cell: GridCell; grid: Grid }): ReactNode {
  const t = useText();
  const site = useSite();
  const valueText = useValueText(view.titles);
  const { field, titles } = view;
  const id = `cell-${cell.rowId}`;
  const errorText = useErrorText();
  const error = grid.errors[cell.rowId];
  const isEdited = grid.edited.includes(cell);
  const shown = (value: unknown): { value: string } => ({ value: valueText(field, value) || t("(empty)") });
  const hint = isEdited
    ? t("Saved: {value}", shown(cell.value))
    : cell.usual && t("Usual: {value}", shown(cell.usual[field.name]));
  return (
    <div
      className={clsx(
        isNumber(field) ? "min-w-24" : "min-w-56",
        isEdited && "[&_:is(input,select,textarea)]:bg-accent/8",
      )}
    >
      <label htmlFor={id} className="sr-only">
        {[cell.title, cell.locale].filter(Boolean).join(", ")}
      </label>
      <FieldControl
        {...{ id, field, "aria-describedby": `${id}-note`, "aria-invalid": Boolean(error) }}
        setting={{ locale: cell.locale ?? site.globalLocale, zone: site.timeZone, titles }}
        value={grid.entryOf(cell)}
        onChange={(entry) => grid.edit((other) => (other === cell ? entry : undefined))}
        readOnly={!cell.mayEdit}
      />
      <p
        id={`${id}-note`}
        className={clsx("mt-1 text-xs", error ? "text-danger" : "w-0 min-w-full truncate text-muted")}
        suppressHydrationWarning
      >
        {error ? errorText(error) : hint}
      </p>
    </div>
  );
}

/** Enter goes down the column, as in a spreadsheet. */
function moveDown(event: KeyboardEvent): void {
  const input = event.target;
  if (event.key !== "Enter" || !(input instanceof HTMLInputElement) || input.role || event.nativeEvent.isComposing)
    return;
  const cell = input.closest("td");
  for (let line = cell?.parentElement?.nextElementSibling; cell && line; line = line.nextElementSibling) {
    const next = line.children[cell.cellIndex]?.querySelector("input");
    if (!next) continue;
    next.focus();
    return next.select();
  }
}

export function GridScreen({ view }: { view: GridView }): ReactNode {
  const t = useText();
  const site = useSite();
  const address = useQueryState();
  const query: QueryState = { ...address, go: (changes) => mayLeave() && address.go(changes) };
  const grid = useGrid(view);
  const [isFilling, setFilling] = useState(false);
  const resource = site.resource(view.resource);
  const count = grid.edited.length;
  const live = view.items.flatMap(({ cells }) => cells).filter(({ isLive, mayEdit }) => isLive && mayEdit).length;
  useUnsavedWarning(count > 0);

  return (
    <>
      <PageHeader
        parent={{ label: view.event.name, href: eventPath(view.event.id, { resource: resource.name }) }}
        title={resource.label}
      >
        <Button variant="primary" busy={grid.busy} disabled={count === 0} onClick={grid.save}>
          {t("{count, plural, =0 {Save} one {Save # change} other {Save # changes}}", { count })}
        </Button>
      </PageHeader>
      <FilterBar>
        <Select
          aria-label={t("Field")}
          className="w-48"
          value={view.field.name}
          onChange={({ target }) => query.go({ field: target.value })}
        >
          {resource.fields.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
        <Button onClick={() => setFilling(true)}>
          <PaintBucket />
          {t("Fill…")}
        </Button>
      </FilterBar>
      {live > 0 && (
        <div className="border-b px-4 py-3 md:px-6">
          <Notice tone="caution">
            {t(
              "{count, plural, one {# of these cells is} other {# of these cells are}} live. Visitors see what you save at once.",
              { count: live },
            )}
          </Notice>
        </div>
      )}
      {grid.failure && (
        <div className="border-b px-4 py-3 md:px-6">
          <Notice tone="danger">{grid.failure}</Notice>
        </div>
      )}
      {view.items.length === 0 ? (
        <EmptyState
          icon={Grid3x3}
          title={t("No rows here")}
          text={t("Select records in a list and choose “Add to event”.")}
        />
      ) : (
        <div className="relative overflow-x-auto">
          <table aria-label={view.field.label} className="w-full text-sm" onKeyDown={moveDown}>
            <thead>
              <tr>
                <th className={HEAD_CELL}>{resource.singularLabel}</th>
                {view.locales.map((locale) => (
                  <th key={locale ?? ""} className={HEAD_CELL} title={locale && site.localeName(locale)}>
                    {locale ?? t("All locales")}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {view.items.map((line) => (
                <tr key={`${line.id} ${line.version}`} className="border-b align-top">
                  <th
                    scope="row"
                    className="sticky inset-s-0 z-10 min-w-32 bg-surface ps-4 pe-2 pt-3.5 pb-2 text-start md:w-64 md:ps-6"
                  >
                    <RowLink row={line} />
                  </th>
                  {view.locales.map((locale) => {
                    const cell = line.cells.find((other) => locale === undefined || other.locale === locale);
                    return (
                      <td key={locale ?? ""} className="px-2 py-2 last:pe-4 sm:px-3 md:last:pe-6">
                        {cell ? (
                          <Cell view={view} cell={cell} grid={grid} />
                        ) : (
                          <p className="pt-2 text-xs text-muted">{t("Not localized")}</p>
                        )}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <Pagination page={view} query={query} />
      {isFilling && <FillDialog view={view} onFill={grid.edit} onClose={() => setFilling(false)} />}
    </>
  );
}

"use client";
import { Layers, WandSparkles } from "lucide-react";
import dynamic from "next/dynamic";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { EventTable as Table } from "@/lib/admin/event-table-view";
import type { EventSummary } from "@/lib/admin/event-view";
import { eventPath, listPath } from "@/lib/admin/paths";
import { isNumber } from "@/lib/model/resources/field";
import { Button, ButtonLink } from "../../ui/button";
import { Card } from "../../ui/card";
import { Select } from "../../ui/controls";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { Tabs } from "../../ui/tabs";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { mayLeave, useUnsavedWarning } from "../form/unsaved";
import { Pagination } from "../list/pagination";
import { type QueryState, useQueryState } from "../list/use-query-state";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { VersionTag } from "../tags";
import { useAction } from "../use-action";
import { MarketCell } from "./market-cell";
import { useTableEdits } from "./use-table-edits";

const CampaignDialog = dynamic(async () => (await import("./campaign-dialog")).CampaignDialog, { ssr: false });

const HEAD = "h-9 px-2 py-1 text-start text-xs font-medium text-muted first:ps-4 last:pe-4";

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

export function NoRecords(): ReactNode {
  const t = useText();
  const resources = useSite().resources.filter(({ traits }) => traits.schedule);
  return (
    <Card title={t("Records")}>
      <EmptyState
        icon={Layers}
        title={t("No records are in this event")}
        text={t("Select records in a list and choose “Add to event”.")}
      >
        <div className="flex flex-wrap justify-center gap-2">
          {resources.map(({ name, label }) => (
            <ButtonLink key={name} href={listPath(name)}>
              {label}
            </ButtonLink>
          ))}
        </div>
      </EmptyState>
    </Card>
  );
}

/** Applies one of the resource's recipes to all its records in the event. */
function ChangeAll({ event, table, disabled }: { event: EventSummary; table: Table; disabled: boolean }): ReactNode {
  const t = useText();
  const resource = useSite().resource(table.resource);
  const { busy, run } = useAction();
  const [ids, setIds] = useState<number[]>();
  if (resource.recipes.length === 0 || !resource.rights.includes("publish")) return null;
  const leftOut = table.locales.flatMap((locale, column) =>
    locale && table.items.every(({ cells }) => cells[column]?.isLeftOut) ? locale : [],
  );
  async function open(): Promise<void> {
    const result = await run(() => call("campaigns.recordIds", { resource: resource.name, id: event.id }));
    if (result.ok) setIds(result.data);
    else toast.error(result.message);
  }
  return (
    <>
      <Button {...{ busy, disabled }} onClick={open}>
        <WandSparkles />
        {t("Change all…")}
      </Button>
      {ids && <CampaignDialog {...{ resource, ids, event, leftOut }} onClose={() => setIds(undefined)} />}
    </>
  );
}

/** An event's records by market, one field at a time, to be edited in place. */
export function EventTable({ event, table }: { event: EventSummary; table: Table }): ReactNode {
  const t = useText();
  const site = useSite();
  const address = useQueryState();
  const query: QueryState = { ...address, go: (changes) => mayLeave() && address.go(changes) };
  const edits = useTableEdits(event.id, table);
  const resource = site.resource(table.resource);
  const count = edits.edited.length;
  const live = edits.edited.filter(({ isLive }) => isLive).length;
  useUnsavedWarning(count > 0);

  const marketName = (locale: string | undefined): string => (locale ? site.localeName(locale) : t("All markets"));
  const tabs = event.counts.map((one) => ({
    href: eventPath(event.id, { resource: one.resource }),
    isCurrent: one.resource === resource.name,
    content: t("{label} ({count, number})", { label: site.resource(one.resource).label, count: one.records }),
  }));
  const options = (isChanged: boolean): ReactNode =>
    resource.fields
      .filter(({ name }) => table.changed.includes(name) === isChanged)
      .map(({ name, label }) => (
        <option key={name} value={name}>
          {label}
        </option>
      ));
  const tools = (
    <div className="-me-2 flex min-w-0 gap-2">
      <Select
        aria-label={t("Field")}
        className="w-40 max-sm:w-28"
        value={table.field.name}
        onChange={({ target }) => query.go({ field: target.value })}
      >
        {table.changed.length > 0 && <optgroup label={t("Changed by this event")}>{options(true)}</optgroup>}
        <optgroup label={t("As usual")}>{options(false)}</optgroup>
      </Select>
      <ChangeAll event={event} table={table} disabled={count > 0} />
    </div>
  );
  return (
    <Card title={t("Records")} aside={tools}>
      <div className="*:px-1.5!">
        <Tabs label={t("Resources")} tabs={tabs} />
      </div>
      <div className="relative overflow-x-auto">
        <table aria-label={table.field.label} className="w-full text-sm max-sm:block" onKeyDown={moveDown}>
          <thead className="max-sm:sr-only">
            <tr>
              <th className={`${HEAD} sticky inset-s-0 z-10 bg-surface`}>{resource.singularLabel}</th>
              {table.locales.map((locale) => (
                <th key={locale ?? ""} className={HEAD}>
                  {marketName(locale)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="max-sm:block">
            {table.items.map((line) => (
              <tr
                key={`${line.id} ${line.version}`}
                className="border-t align-top max-sm:grid max-sm:grid-cols-2 max-sm:px-2 max-sm:pb-1"
              >
                <th
                  scope="row"
                  className="inset-s-0 z-10 min-w-32 bg-surface px-2 pt-3.5 text-start max-sm:col-span-full sm:sticky sm:ps-4 sm:pb-2 md:w-52"
                >
                  <span className="grid justify-items-start gap-1">
                    <RowLink row={line} />
                    {line.version && line.version !== event.name && <VersionTag name={line.version} />}
                  </span>
                </th>
                {line.cells.map((cell, column) => (
                  <td key={cell.key} className={`p-2 sm:last:pe-4 ${isNumber(table.field) ? "" : "col-span-full"}`}>
                    <p aria-hidden className="mb-1 truncate text-xs text-muted sm:hidden">
                      {marketName(table.locales[column])}
                    </p>
                    <MarketCell {...{ table, line, cell, edits }} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pagination page={table} query={query} />
      {count > 0 && (
        <div className="sticky bottom-0 z-20 grid grid-cols-1 gap-2 rounded-b-lg border-t bg-surface p-3">
          {edits.failure && <Notice tone="danger">{edits.failure}</Notice>}
          <div className="flex flex-wrap items-center justify-end gap-2">
            <p role="status" className="me-auto ps-1 text-sm text-caution">
              {live > 0 &&
                t(
                  "{count, plural, one {# of these cells is} other {# of these cells are}} live. Visitors see what you save at once.",
                  { count: live },
                )}
            </p>
            <Button onClick={edits.discard}>{t("Discard")}</Button>
            <Button variant="primary" busy={edits.busy} onClick={edits.save}>
              {t("{count, plural, =0 {Save} one {Save # change} other {Save # changes}}", { count })}
            </Button>
          </div>
        </div>
      )}
    </Card>
  );
}

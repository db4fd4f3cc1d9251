// A record's part in an event, and what each market gets with it and without it. These are plain functions of its rows.
import { groupBy } from "../../base/collections/group-by";
import { asPlanned } from "../../content/drafts/plans";
import { mergeStack } from "../../model/inheritance/merge";
import { shownAt } from "../../model/inheritance/shown-row";
import type { Market } from "../../model/localization/markets";
import { NO_SCHEDULE } from "../../model/publishing/held";
import { endOf, liveRow, stackAt } from "../../model/publishing/live-rule";
import type { Engine, Resource } from "../../model/types";
import type { PublishingState, Row } from "../../schema/row";

/** One version as far as it follows one event, or none. Any of its rows stands for it, or one that is yet to be made. */
export type Part = PublishingState;

export const isOf = (part: Part, row: PublishingState): boolean =>
  row.version === part.version && (row.eventId ?? null) === (part.eventId ?? null);

/** It stands in for a while. A row with no end is a lasting change, and one with only an end is on its way out. */
export const isTemporary = (row: PublishingState): boolean =>
  Boolean(row.scheduledEndAt && (row.eventId || row.scheduledStartAt));

/** The instant for which a part is worked out: its start, now while it runs, and its last once it is over. */
export const momentOf = (part: Part, market: Market, now: number): number =>
  Math.min(shownAt(part, market, now), endOf(part, market) - 1);

/** The rows that a part lies over. Campaigns are left aside, unless the market has the record only through them. */
export function background(rows: readonly Row[], part: Part, market: Market, at: number): Row[] {
  const others = rows.filter((row) => !isOf(part, row));
  // A translation that is licensed for a while is no campaign: the rest of its version lasts.
  const lasting = others.filter(
    (row) =>
      !isTemporary(row) ||
      (!row.eventId && others.some((sibling) => sibling.version === row.version && !isTemporary(sibling))),
  );
  return lasting.length === others.length || stackAt(lasting, market, at).length > 0 ? lasting : others;
}

export const usualAt = (rows: readonly Row[], part: Part, market: Market, at: number): Row | undefined =>
  liveRow(background(rows, part, market, at), market, at);

export const asReady = (row: Row): Row => (row.publishReady === false ? { ...row, publishReady: true } : row);

export const readyRowsOf = (rows: readonly Row[], part: Part): Row[] =>
  rows.filter((row) => isOf(part, row)).map(asReady);

/** What a market gets from a part once that is ready, with other campaigns left aside. */
export function plannedAt(rows: readonly Row[], part: Part, market: Market, at: number): Row | undefined {
  return liveRow([...background(rows, part, market, at), ...readyRowsOf(rows, part)], market, at);
}

/** What a market would get with no campaign, were the record on its site. */
export function usualIfLive(rows: readonly Row[], part: Part, market: Market, at: number): Row | undefined {
  const usual = usualAt(rows, part, market, at);
  if (usual) return usual;
  const open = { publishReady: true, ...NO_SCHEDULE };
  // The oldest version comes first: a later one that is not live may be a mere idea.
  const oldestFirst = rows
    .filter((row) => !isOf(part, row) && !isTemporary(row))
    .map((row) => ({ ...row, ...open, versionOrder: -(row.versionOrder ?? 0) }));
  return mergeStack(stackAt(oldestFirst, market, at));
}

/** Records' rows, with each that is held back as one that is not ready, on the dates that it waits for. */
export async function withPlans(
  { db }: Pick<Engine, "db">,
  resource: Resource,
  records: ReadonlyMap<number, Row[]>,
): Promise<Map<number, Row[]>> {
  const stored = [...records.values()].flat();
  const planned = (await asPlanned(db, resource, stored)).map((row, index) =>
    row === stored[index] ? row : { ...row, publishReady: false },
  );
  return groupBy(planned, ({ id }) => id);
}

// What visitors saw happen to one record, worked out from its present rows and the writes that led to them.
import { groupBy, unique } from "../../base/collections/group-by";
import type { RowState } from "../../content/outbox/row-state";
import { marketOf, type MarketSettings } from "../../model/localization/markets";
import { endOf, liveRow, startOf } from "../../model/publishing/live-rule";
import type { RecordEventType } from "../../schema/webhooks/vocabulary";

/** One transaction's changes to a record. */
export interface RecordWrite {
  at: number;
  /** By `rowId`: each written row as it was, if it was. */
  before: ReadonlyMap<number, RowState | undefined>;
}

/** It names only rows that were live, so nothing unpublished can get from here into a payload. */
export interface LocaleChange {
  locale: string;
  before: RowState | undefined;
  after: RowState | undefined;
}

export interface Happening {
  type: RecordEventType;
  cause: "write" | "schedule";
  at: number;
  locales: LocaleChange[];
}

/** Endpoints know of all up to and including `after`. */
export interface Span {
  after: number;
  upTo: number;
}

type Moment = readonly [rows: readonly RowState[], at: number];

function compare(settings: MarketSettings, before: Moment, after: Moment): LocaleChange[] {
  return settings.locales.map((locale) => {
    const market = marketOf(settings, locale);
    return { locale, before: liveRow(before[0], market, before[1]), after: liveRow(after[0], market, after[1]) };
  });
}

const isTransition = ({ before, after }: LocaleChange): boolean => before?.rowId !== after?.rowId;

function transitions(changes: readonly LocaleChange[], cause: Happening["cause"], at: number): Happening[] {
  const byType = groupBy(changes.filter(isTransition), ({ before, after }): RecordEventType => {
    if (!before) return "record.went_live";
    return after ? "record.switched" : "record.went_offline";
  });
  return [...byType].map(([type, locales]) => ({ type, cause, at, locales }));
}

function boundaries(settings: MarketSettings, rows: readonly RowState[], { after, upTo }: Span): Happening[] {
  return unique(rows.flatMap((row) => [startOf(row), endOf(row)]))
    .filter((edge) => after < edge && edge <= upTo)
    .sort((a, b) => a - b)
    .flatMap((edge) => transitions(compare(settings, [rows, edge - 1], [rows, edge]), "schedule", edge));
}

function undo(rows: readonly RowState[], { before }: RecordWrite): RowState[] {
  return [...rows.filter(({ rowId }) => !before.has(rowId)), ...[...before.values()].flatMap((row) => row ?? [])];
}

function writeType(before: readonly RowState[], after: readonly RowState[]): RecordEventType {
  if (before.length === 0) return "record.created";
  return after.length === 0 ? "record.deleted" : "record.updated";
}

/** Writes are given oldest first. Each boundary is judged by the rows as they were when it passed. */
export function replayRecord(
  settings: MarketSettings,
  present: readonly RowState[],
  writes: readonly RecordWrite[],
  span: Span,
): Happening[] {
  let rows = present;
  const steps = writes.toReversed().map((write) => {
    const after = rows;
    rows = undo(after, write);
    return { write, before: rows, after };
  });

  const happenings: Happening[] = [];
  let reached = span.after;
  for (const { write, before, after } of steps.reverse()) {
    // A write that commits after a boundary was reported takes effect on the far side of that boundary.
    const at = Math.min(Math.max(write.at, reached), span.upTo);
    const changes = compare(settings, [before, at], [after, at]);
    const seen = changes.filter(
      (change) => isTransition(change) || (change.after && write.before.has(change.after.rowId)),
    );
    happenings.push(
      ...boundaries(settings, before, { after: reached, upTo: at }),
      { type: writeType(before, after), cause: "write", at, locales: seen },
      ...transitions(changes, "write", at),
    );
    reached = at;
  }
  return [...happenings, ...boundaries(settings, present, { after: reached, upTo: span.upTo })];
}

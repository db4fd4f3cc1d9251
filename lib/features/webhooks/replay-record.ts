// What visitors saw happen to one record, worked out from its present rows and the writes that led to them.
import { groupBy, unique } from "../../base/collections/group-by";
import type { RowState } from "../../content/outbox/row-state";
import { holdsItems } from "../../model/fields/group/items";
import { mergeStack, ownerOf, owns } from "../../model/inheritance/merge";
import type { Market } from "../../model/localization/markets";
import { edgesOf, liveStack } from "../../model/publishing/live-rule";
import type { Field } from "../../model/resources/field";
import { namesOf } from "../../model/resources/fields-of";
import { sameValue } from "../../schema/row";
import type { RecordEventType } from "../../schema/webhooks/vocabulary";

/** One transaction's changes to a record. */
export interface RecordWrite {
  at: number;
  /** By `rowId`: each written row as it was, if it was. */
  before: ReadonlyMap<number, RowState | undefined>;
  /** By `rowId`: the fields that it changed. */
  changed: ReadonlyMap<number, readonly string[]>;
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

interface Settings {
  markets: readonly Market[];
  fields: readonly Field[];
}

type Moment = readonly [rows: readonly RowState[], at: number];

/** By `rowId`, the first candidate first: the fields that a market has from each row. */
type Shares = Map<number, string[]>;

interface Comparison extends LocaleChange {
  shares: [before: Shares, after: Shares];
}

/** A row between the first and the base that is hidden in all its fields plays no part. Lists show through each other. */
function sharesOf({ fields }: Settings, stack: readonly RowState[]): Shares {
  const shares = stack.map((row): [number, string[]] => {
    const isFromRow = (field: Field): boolean =>
      holdsItems(field) ? owns(row, field.name) : ownerOf(stack, field.name) === row;
    return [row.rowId, namesOf(fields.filter(isFromRow))];
  });
  return new Map(shares.filter(([, names], place) => names.length > 0 || place === 0 || place === stack.length - 1));
}

function compare(settings: Settings, before: Moment, after: Moment): Comparison[] {
  return settings.markets.map((market) => {
    const [former, latter] = [liveStack(before[0], market, before[1]), liveStack(after[0], market, after[1])];
    return {
      ...{ locale: market.locale, before: mergeStack(former), after: mergeStack(latter) },
      shares: [sharesOf(settings, former), sharesOf(settings, latter)],
    };
  });
}

const isTransition = ({ shares: [before, after] }: Comparison): boolean =>
  !sameValue([...before.keys()], [...after.keys()]);

/** Any write to a market's first row reaches it. One to a row under that must change a field that shows through. */
function isReached({ after, shares }: Comparison, write: RecordWrite): boolean {
  if (after && write.before.has(after.rowId)) return true;
  return shares
    .flatMap((one) => [...one])
    .some(([rowId, names]) => write.changed.get(rowId)?.some((name) => names.includes(name)));
}

function transitions(changes: readonly Comparison[], cause: Happening["cause"], at: number): Happening[] {
  const byType = groupBy(changes.filter(isTransition), ({ before, after }): RecordEventType => {
    if (!before) return "record.went_live";
    return after ? "record.switched" : "record.went_offline";
  });
  return [...byType].map(([type, locales]) => ({ type, cause, at, locales }));
}

function boundaries(settings: Settings, rows: readonly RowState[], { after, upTo }: Span): Happening[] {
  return unique(settings.markets.flatMap((market) => edgesOf(rows, market)))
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
  settings: Settings,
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
    const seen = changes.filter((change) => isTransition(change) || isReached(change, write));
    happenings.push(
      ...boundaries(settings, before, { after: reached, upTo: at }),
      { type: writeType(before, after), cause: "write", at, locales: seen },
      ...transitions(changes, "write", at),
    );
    reached = at;
  }
  return [...happenings, ...boundaries(settings, present, { after: reached, upTo: span.upTo })];
}

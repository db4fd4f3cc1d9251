// Which of a record's whole rows can become partial without any market noticing, as plain functions.
import { unique } from "../../base/collections/group-by";
import type { RowWrite } from "../../content/writes/partial-rows";
import { changedFields, itemLists, partialChanges, withTied } from "../../model/inheritance/ownership";
import { settledRows } from "../../model/inheritance/settle";
import { inheritedValues, stackUnder } from "../../model/inheritance/shown-row";
import { siteChanges } from "../../model/inheritance/site-changes";
import { marketOf } from "../../model/localization/markets";
import { precedence, widestWindow } from "../../model/publishing/live-rule";
import type { Config, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";

export const REASONS = ["over", "outlives-base", "all-differs", "not-allowed"] as const;

/** Why a copy stays one. `outlives-base`: a market gets it at some time when the row under it is offline or withheld. */
export type Reason = (typeof REASONS)[number];

export interface Conversion {
  writes: RowWrite[];
  left: { row: Row; reason: Reason }[];
}

interface Situation {
  config: Config;
  resource: Resource;
  now: number;
  /** The record's rows, as they are shown. */
  rows: readonly Row[];
  /** By `rowId`: the window that a held row waits for. */
  plans: ReadonlyMap<number, Values>;
  mayEdit: (row: Row) => boolean;
  /** The texts that someone has said are right in the row's language, although they are the same as their source. */
  confirmed: (row: Row) => string[];
}

/**
 * The fields that some answer would differ in, or `undefined` if a market would lose the record or gain it. What waits
 * to be made ready must come out the same as well, so both worlds are looked at.
 */
function differingFields(
  { config, resource, now, rows, plans }: Situation,
  trial: readonly Row[],
): string[] | undefined {
  const allReady = (some: readonly Row[]): Row[] =>
    some.map((row) => ({ ...row, ...plans.get(row.rowId), publishReady: true }));
  const isWaiting = rows.some((row) => row.publishReady === false || plans.has(row.rowId));
  const changes = [
    ...siteChanges(config, resource, rows, trial, now),
    ...(isWaiting ? siteChanges(config, resource, allReady(rows), allReady(trial), now) : []),
  ];
  return changes.some(({ fields }) => fields.length === 0)
    ? undefined
    : unique(changes.flatMap(({ fields }) => fields));
}

/** Begins with the fields that differ from what it would inherit, and takes on more until no answer changes. */
function convertRow(situation: Situation, current: readonly Row[], row: Row, inherited: Values): Values | Reason {
  const { config, resource, now } = situation;
  let owned = withTied(resource, [...changedFields(resource, inherited, row), ...situation.confirmed(row)]);
  const wholeLists: string[] = [];
  while (owned.length < resource.fields.length || itemLists(resource).some(({ name }) => !wholeLists.includes(name))) {
    const byItem = partialChanges(resource, row, { ownFields: owned }, inherited).ownItems ?? {};
    const ownItems = Object.entries(byItem).filter(([name]) => !wholeLists.includes(name));
    const values = { ownFields: owned, ownItems: ownItems.length > 0 ? Object.fromEntries(ownItems) : null };
    const trial = current.map((other) => (other.rowId === row.rowId ? { ...row, ...values } : other));
    const differing = differingFields(situation, settledRows(config, resource, trial, now));
    if (!differing) return "outlives-base";
    if (differing.length === 0) return values;
    const [more, stubborn] = [differing.filter((name) => !owned.includes(name)), ownItems.map(([name]) => name)];
    if (more.length > 0) owned = withTied(resource, [...owned, ...more]);
    else if (stubborn.some((name) => differing.includes(name))) wholeLists.push(...differing);
    else break;
  }
  return "all-differs";
}

/** The oldest version and the most general locale come first, so that each row is judged over rows that are done. */
export function planConversion(situation: Situation): Conversion {
  const { config, resource, now, rows, plans } = situation;
  const depth = ({ locale }: Row): number => marketOf(config, locale).chain.length;
  const copies = rows
    .filter(({ ownFields }) => !ownFields)
    .sort((a, b) => (a.versionOrder ?? 0) - (b.versionOrder ?? 0) || depth(a) - depth(b));
  const conversion: Conversion = { writes: [], left: [] };
  let current = rows;
  for (const row of copies) {
    const planned = { ...row, ...plans.get(row.rowId) };
    const under = stackUnder(config, planned, current, now);
    const base = under.at(-1);
    // A row that nothing lies under is the original, and no copy.
    if (!base || precedence(marketOf(config, row.locale))(planned, base) > 0) continue;
    const inherited = inheritedValues(config, resource, planned, current, now) ?? {};
    const obstacle = widestWindow(planned).end <= now ? "over" : situation.mayEdit(row) ? undefined : "not-allowed";
    const values = obstacle ?? convertRow(situation, current, row, inherited);
    if (typeof values === "string") conversion.left.push({ row, reason: values });
    else {
      conversion.writes.push({ row, values });
      current = current.map((other) => (other.rowId === row.rowId ? { ...row, ...values } : other));
    }
  }
  return conversion;
}

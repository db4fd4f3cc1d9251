// What the checks on one record go by, and what they give.
import type { Reference } from "../../../content/reads/references";
import { changedFields, withTied } from "../../../model/inheritance/ownership";
import { type Market, marketOf } from "../../../model/localization/markets";
import { endOf, startOf, widestWindow } from "../../../model/publishing/live-rule";
import type { Reign, Span } from "../../../model/publishing/reigns";
import type { Context } from "../../../model/types";
import type { Row, Values } from "../../../schema/row";
import type { Plans } from "../../campaigns/applied-recipes";
import { momentOf, usualIfLive } from "../../campaigns/part";
import type { Setting } from "../../campaigns/steer";
import type { Kind, Severity } from "./finding";

/** Something that will not go as planned for one locale, during the span. */
export interface Flaw extends Span {
  kind: Kind;
  severity: Severity;
  locale: string;
  /** The planned row; for a gap, the one that ends. */
  row: Row;
  fields: string[];
  /** The row that is in its way, or for `takes-over` the one whose way it is in. */
  rival?: Row;
  related?: Reference;
  message?: string;
  values?: { planned: Values; usual: Values; replaced?: Values };
}

/** What is the same for all the records of a resource. */
export interface Inspection extends Setting {
  context: Context;
  plans: Plans;
  /** For each of a record's related ones: when that is live in a market. */
  relatedSpans: (item: Row, market: Market) => (Reference & { live: readonly Span[] })[];
  /** What has been looked up so far, since many records and markets ask the same. */
  addresses: Map<string, Promise<unknown>>;
}

/** One record in one market. */
export interface Sight extends Inspection {
  market: Market;
  /** With the planned ones taken as ready. */
  rows: readonly Row[];
  reigns: readonly Reign<Row>[];
  changesOf: (row: Row) => string[];
  /** `mergeStack`, once for each stack: most markets have the same ones. */
  merged: (stack: readonly Row[]) => Row | undefined;
}

/** What is left of a row's window in a market. */
export const aheadOf = (row: Row, market: Market, now: number): Span => ({
  start: Math.max(now, startOf(row, market)),
  end: endOf(row, market),
});

/** Whether a row is part of some plan that is not over: an event's, or one with dates of its own. */
export function isPlanned(row: Row, now: number): boolean {
  if (!row.eventId && !row.scheduledStartAt) return false;
  const { start, end } = widestWindow(row);
  return end > now && (Boolean(row.eventId) || start > now || Number.isFinite(end));
}

/**
 * The fields that a row is there to change. A whole one does not say, so they are those in which it differs from what its
 * market usually gets, both with the lasting changes that are planned and without them.
 */
export function changesOf({ config, resource, now }: Setting, rows: readonly Row[], row: Row): string[] {
  if (row.ownFields) return row.ownFields;
  const market = marketOf(config, row.locale);
  const at = momentOf(row, market, now);
  const differingFrom = (some: readonly Row[]): string[] | undefined => {
    const usual = usualIfLive(some, row, market, at);
    return usual && changedFields(resource, usual, row);
  };
  const fields = differingFrom(rows) ?? [];
  const today = fields.length > 0 ? differingFrom(rows.filter((other) => !isPlanned(other, now))) : undefined;
  return withTied(resource, today ? fields.filter((name) => today.includes(name)) : fields);
}

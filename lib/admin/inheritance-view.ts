import { seenResource } from "../model/access/seen";
import { ownerOf } from "../model/inheritance/merge";
import { inheritedValues, shownAt, stackUnder } from "../model/inheritance/shown-row";
import { marketOf } from "../model/localization/markets";
import { chainPosition, endOf, precedence, startOf } from "../model/publishing/live-rule";
import type { Context, Resource } from "../model/types";
import { pickValues, type PublishingState, type Row, type Values } from "../schema/row";
import { hasPartialRows } from "../schema/table-info";

export type Place = Pick<PublishingState, "version" | "locale">;

/** A later version, and the first stretch in which it stands in front. */
export interface Hider {
  version: string;
  from: number | null;
  until: number | null;
}

export interface InheritanceView {
  /** What the row has, or would have, in each field that it does not own. */
  inherited?: Values;
  origins: Partial<Record<string, Place>>;
  /** Whether the record has a copy, which is a whole row above another. */
  hasCopies: boolean;
  hiddenBy: Partial<Record<string, Hider>>;
  /** An independent copy, which hides all the fields. */
  coveredBy?: Hider;
}

/** The rows that stand in front of a row in its own market, from now on and within its window. */
function rowsInFront(context: Context, row: Row, rows: readonly Row[]): { front: Row; hider: Hider }[] {
  const [market, now] = [marketOf(context.config, row.locale), context.now().getTime()];
  const [start, end] = [shownAt(row, market, now), endOf(row, market)];
  const fronts = rows.filter((other) => chainPosition(other, market.chain) >= 0 && precedence(market)(other, row) < 0);
  return fronts
    .filter(
      (other) =>
        other.publishReady !== false && Math.max(start, startOf(other, market)) < Math.min(end, endOf(other, market)),
    )
    .sort((a, b) => startOf(a, market) - startOf(b, market) || 0)
    .map((front) => {
      const [from, until] = [startOf(front, market), endOf(front, market)];
      return {
        front,
        hider: { version: front.version ?? "", from: from > start ? from : null, until: until < end ? until : null },
      };
    });
}

/** For a form: where each field comes from, and what hides it. `rows` are the record's, as the actor sees them. */
export function inheritanceView(
  context: Context,
  given: Resource,
  row: Row,
  rows: readonly Row[],
): InheritanceView | undefined {
  if (!hasPartialRows(given.table)) return undefined;
  const [{ config }, resource, now] = [context, seenResource(context, given), context.now().getTime()];
  const under = stackUnder(config, row, rows, now);
  const fronts = rowsInFront(context, row, rows);
  const byField = <Value>(valueOf: (name: string) => Value | undefined): Partial<Record<string, Value>> =>
    Object.fromEntries(resource.fields.flatMap(({ name }) => (valueOf(name) ? [[name, valueOf(name)]] : [])));
  const placeOf = (origin: Row | undefined): Place | undefined => origin && pickValues(origin, ["version", "locale"]);
  return {
    inherited: inheritedValues(config, resource, row, rows, now),
    origins: byField((name) => placeOf(ownerOf(under, name))),
    hasCopies: rows.filter(({ ownFields }) => !ownFields).length > 1,
    // A list's changes hide only the items that they name.
    hiddenBy: byField(
      (name) => fronts.find(({ front }) => front.ownFields?.includes(name) && !front.ownItems?.[name])?.hider,
    ),
    coveredBy: fronts.find(({ front }) => !front.ownFields)?.hider,
  };
}

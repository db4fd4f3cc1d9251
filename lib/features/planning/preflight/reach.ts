// Whether a version reaches a market: what keeps its fields from it, and what they bring along that is not meant for it.
import { groupBy } from "../../../base/collections/group-by";
import { currencyOf } from "../../../model/fields/money/currency";
import { ownerOf, owns } from "../../../model/inheritance/merge";
import { changedFields, tiedWith, withTied } from "../../../model/inheritance/ownership";
import { chainPosition, liveStack, stackAt } from "../../../model/publishing/live-rule";
import type { Reign, Span } from "../../../model/publishing/reigns";
import { pickValues, type Row, sameValue } from "../../../schema/row";
import { background, isOf, isTemporary } from "../../campaigns/part";
import { suppliersOf } from "../changes";
import type { Flaw, Sight } from "./sight";

/** Stands for a whole copy that changes nothing. Only whole rows own it. */
const ALL = "*";

/** One stretch of a version's window in which the market's stack stays the same. */
export interface Stretch extends Span {
  /** The version's rows in the market's chain, the closest first, through the first whole one. */
  own: readonly [Row, ...Row[]];
  reign: Reign<Row>;
  window: Span;
}

/** By field: the row of the version that means to give it to the market. */
function intentsOf({ changesOf }: Sight, own: Stretch["own"]): Map<string, Row> {
  const intents = new Map(own.toReversed().flatMap((row) => changesOf(row).map((field) => [field, row] as const)));
  return intents.size === 0 && !own[0].ownFields ? new Map([[ALL, own[0]]]) : intents;
}

type Obstacle = Pick<Flaw, "kind" | "severity"> & { rival: Row };

function obstacleTo(sight: Sight, { reign, window, start }: Stretch, field: string, source: Row): Obstacle | undefined {
  const { market, resource, rows, changesOf } = sight;
  const { stack, row: speaker } = reign;
  const isCloser = (row: Row): boolean => chainPosition(row, market.chain) < chainPosition(source, market.chain);
  const supplies = (some: readonly Row[]): boolean => suppliersOf(some, field).some((row) => isOf(source, row));
  // A row with no end is meant to be followed by others.
  const isFollowed = window.end === Infinity && start > window.start;
  if (speaker.withheld) {
    // A market that the record is kept out of is meant to miss it.
    const isMeant = isFollowed || isCloser(speaker) || stack.slice(0, stack.indexOf(speaker) + 1).includes(source);
    return isMeant ? undefined : { kind: "shadowed", severity: "warning", rival: speaker };
  }
  const rival = ownerOf(stack, field);
  if (!rival || supplies(stack)) return undefined;

  const withoutCampaigns = rows.filter((row) => isOf(source, row) || !(row.eventId || isTemporary(row)));
  const alone = stackAt(withoutCampaigns, market, start);
  const owner = ownerOf(alone, field);
  if (owner && !supplies(alone) && isCloser(owner)) {
    const kind = alone.includes(source) ? "missed-field" : "own-translation";
    const hasItAnyway =
      field !== ALL && changedFields(resource, owner, pickValues(source, tiedWith(resource, field))).length === 0;
    return isFollowed || owner.withheld || hasItAnyway ? undefined : { kind, severity: "warning", rival: owner };
  }
  // A whole copy that brings the usual value back was hardly made for that.
  const isAccident = field !== ALL && !changesOf(rival).includes(field);
  if (isFollowed && !(isAccident && isTemporary(rival))) return undefined;
  return {
    kind: stack.includes(source) ? "taken-over" : "shadowed",
    severity: isAccident ? "error" : "warning",
    rival,
  };
}

/** The fields of a version that the market does not get, and the rows that are in their way. */
export function obstacles(sight: Sight, stretch: Stretch): Flaw[] {
  const { start, end } = stretch;
  const found = [...intentsOf(sight, stretch.own)].flatMap(([field, row]) => {
    const obstacle = obstacleTo(sight, stretch, field, row);
    return obstacle ? { ...obstacle, field, row } : [];
  });
  const place = (row: Row): number => sight.rows.indexOf(row);
  const alike = groupBy(found, ({ kind, severity, row, rival }) => `${kind} ${severity} ${place(row)} ${place(rival)}`);
  return [...alike.values()].map((group) => {
    const [{ kind, severity, row, rival }] = group;
    const fields = withTied(
      sight.resource,
      group.map(({ field }) => field),
    );
    return { kind, severity, row, rival, fields, start, end, locale: sight.market.locale };
  });
}

const languageOf = (locale: string | undefined): string | undefined => locale?.split("-")[0];

export const sameLanguage = (a: string | undefined, b: string | undefined): boolean => languageOf(a) === languageOf(b);

/** What a version gives a market that was meant for another: its currency, its language, or a change that it was left out of. */
export function intrusions(sight: Sight, { own, reign: { stack }, start, end }: Stretch, isLeftOut: boolean): Flaw[] {
  const { resource, rows, market } = sight;
  const { locale, chain } = market;
  if (chain.length === 1 || !resource.traits.locale) return [];
  const usualStack = liveStack(background(rows, own[0], market, start), market, start);
  const [item, usual] = [sight.merged(stack), sight.merged(usualStack)];
  if (!item || !usual) return [];
  const further = rows.filter((row) => chainPosition(row, chain) > 0);

  const found = resource.fields.flatMap((field): { kind: Flaw["kind"]; row: Row; name: string }[] => {
    const { name } = field;
    const row = ownerOf(stack, name);
    if (!row || !own.includes(row)) return [];
    const others = further.filter((other) => owns(other, name));
    const [currency, usualCurrency] = [currencyOf(field, item), currencyOf(field, usual)];
    if (usualCurrency && currency !== usualCurrency && others.some((other) => currencyOf(field, other) === currency))
      return [{ kind: "foreign-currency", row, name }];
    if (sameValue(item[name], usual[name])) return [];
    if (isLeftOut && row.locale !== locale && !field.synced) return [{ kind: "left-out", row, name }];
    const isForeign =
      field.translated &&
      Boolean(item[name]) &&
      sameLanguage(ownerOf(usualStack, name)?.locale, locale) &&
      others.some((other) => !sameLanguage(other.locale, locale) && other[name] === item[name]);
    return isForeign ? [{ kind: "foreign-language", row, name }] : [];
  });
  return [...groupBy(found, ({ kind, row }) => `${kind} ${row.locale}`).values()].map((group) => {
    const [{ kind, row }] = group;
    const fields = withTied(
      resource,
      group.map(({ name }) => name),
    );
    const values = { planned: pickValues(item, fields), usual: pickValues(usual, fields) };
    return { kind, severity: "error", row, fields, values, start, end, locale };
  });
}

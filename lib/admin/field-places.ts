// Where an edit on the page can go, as plain functions of a record's rows: into which version, and in which locale.
import type { Event } from "../features/events/event";
import { followingEvent } from "../features/messages/events/follow-event";
import { inForce } from "../features/messages/events/in-force";
import { freeVersionName } from "../content/writes/new-row";
import { ownerOf, owns } from "../model/inheritance/merge";
import type { Market } from "../model/localization/markets";
import { SCHEDULE } from "../model/publishing/held";
import { endOf, nearestInChain, stackAt } from "../model/publishing/live-rule";
import { reigns, type Span } from "../model/publishing/reigns";
import type { Field } from "../model/resources/field";
import { MAX_INTEGER, pickValues, type Row, sameAddress } from "../schema/row";

export interface VersionChoice {
  /** Missing in a table without versions. */
  version: string | undefined;
  event?: Event;
  isEveryday?: boolean;
}

export interface Outlook {
  /** Those that are held back are on the dates that they wait for. */
  rows: readonly Row[];
  field: Field;
  market: Market;
}

const asReady = (row: Row): Row => ({ ...row, publishReady: true });

/** The version that supplies the field when campaigns are left aside. */
export function everydayChoice({ rows, field, market }: Outlook, now: number): VersionChoice | undefined {
  const lasting = rows.filter((row) => !row.eventId && (!row.scheduledStartAt || endOf(row) === Infinity));
  const ownerAmong = (some: readonly Row[]): Row | undefined => ownerOf(stackAt(some, market, now), field.name);
  const owner = ownerAmong(lasting) ?? ownerAmong(lasting.map(asReady));
  return owner && { version: owner.version, isEveryday: true };
}

/** The events that run at an instant, those that the record is in first, and then its other versions with dates. */
export function timedChoices({ rows, market }: Outlook, events: readonly Event[], at: number): VersionChoice[] {
  const running = inForce(
    events.map((event) => ({ ...followingEvent(event), event })),
    market,
    at,
  );
  const joined = running.flatMap(({ event }) =>
    rows.filter(({ eventId }) => eventId === event.id).map(({ version }) => ({ version, event })),
  );
  const others = running
    .filter(({ event }) => !joined.some((choice) => choice.event === event))
    .map(({ event }) => ({ version: freeVersionName(rows, event.name), event }));
  const dated = stackAt(rows, market, at).filter((row) => !row.eventId && row.scheduledStartAt);
  return [...joined, ...others, ...dated.map(({ version }) => ({ version }))];
}

/** The row at a place. If there is none, the partial one that an edit would make. */
export function rowAt({ rows, market }: Outlook, { version, event }: VersionChoice, locale: string | undefined): Row {
  const siblings = rows.filter((row) => row.version === version);
  const stored = siblings.find((row) => row.locale === locale);
  if (stored) return stored;
  const sibling = nearestInChain(siblings, market.chain) ?? siblings[0];
  const schedule = sibling ? pickValues(sibling, SCHEDULE) : event && followingEvent(event);
  const versionOrder = sibling?.versionOrder ?? MAX_INTEGER;
  return { id: rows[0]?.id, version, versionOrder, locale, ownFields: [], ...schedule } as unknown as Row;
}

/** When a market would get the field from some rows, once they own it and are published. */
export function spansFrom({ rows, field }: Outlook, edited: readonly Row[], market: Market): Span[] {
  const owning = (row: Row): Row =>
    owns(row, field.name) ? row : { ...row, ownFields: [...(row.ownFields ?? []), field.name] };
  const published = edited.map((row) => owning(asReady(row)));
  const rest = rows.filter((row) => !edited.some((other) => sameAddress(row, other)));
  // The other rows of the version share a synced field, but stay as ready as they are.
  const sharing = field.synced ? rest.filter(({ version }) => version === edited[0]?.version).map(owning) : [];
  const givers = [...published, ...sharing];
  const all = [...givers, ...rest.filter((row) => !sharing.some((other) => sameAddress(row, other)))];
  const spans: Span[] = [];
  for (const { stack, row, start, end } of reigns(all, market)) {
    if (row.withheld || !givers.some((giver) => giver === ownerOf(stack, field.name))) continue;
    const previous = spans.at(-1);
    if (previous?.end === start) previous.end = end;
    else spans.push({ start, end });
  }
  return spans;
}

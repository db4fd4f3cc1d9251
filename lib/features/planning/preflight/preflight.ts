import { createHash } from "node:crypto";
import { and, eq, gt, isNull, or, type SQL, sql } from "drizzle-orm";
import { groupBy, unique } from "../../../base/collections/group-by";
import { rawRowsOfRecords } from "../../../content/reads/record-rows";
import { referencesIn } from "../../../content/reads/references";
import { referenceTo, type RowReference } from "../../../content/reads/row-reference";
import { can } from "../../../model/access/context";
import { viewableLocales, viewableRows } from "../../../model/access/locale-rights";
import { seenResource, seenResources, seenRows, wholeResource } from "../../../model/access/seen";
import { resourceOfTable, scheduledResources } from "../../../model/config/find-resource";
import { shownRows } from "../../../model/inheritance/shown-row";
import { marketOf } from "../../../model/localization/markets";
import { HELD } from "../../../model/publishing/held";
import { liveRow } from "../../../model/publishing/live-rule";
import { onAnyClock } from "../../../model/publishing/market-clock";
import type { Span } from "../../../model/publishing/reigns";
import { isLong } from "../../../model/resources/field";
import { namesOf } from "../../../model/resources/fields-of";
import type { Config, Context, Resource } from "../../../model/types";
import { canonical, pickValues, type Row, type Values } from "../../../schema/row";
import { systemColumns } from "../../../schema/table-info";
import { anyOf } from "../../../store/database/any-of";
import { plansOf } from "../../campaigns/applied-recipes";
import { withPlans } from "../../campaigns/part";
import type { Edited } from "../../campaigns/store-edits";
import type { Event } from "../../events/event";
import { recordStates } from "../record-states";
import { type Finding, KINDS, SEVERITIES } from "./finding";
import { flawsOfRecord, identityOf, liveSpans } from "./flaws";
import { type Flaws, remediesFor } from "./remedies";
import type { Inspection } from "./sight";

/** By table: its resource, and the records there. */
type Targets = Map<string, { resource: Resource; records: Map<number, Row[]> }>;

/** One record under examination. */
export interface Subject {
  inspection: Inspection;
  targets: Targets;
  event: Event | undefined;
  /** Exactly as they are stored. */
  raw: readonly Row[];
  /** The same `withPlans`. */
  rows: readonly Row[];
}

/** A finding whose remedies have yet to be tried, which takes longer than to find it. */
export interface Found {
  finding: Omit<Finding, "remedies">;
  flaws: Flaws;
  subject: Subject;
}

async function targetsOf(context: Context, resource: Resource, rows: readonly Row[]): Promise<Targets> {
  const targets: Targets = new Map();
  const seen = seenResource(context, resource);
  for (const [table, own] of groupBy(
    rows.flatMap((row) => referencesIn(context.config, seen, row)),
    (one) => one.table,
  )) {
    const target = resourceOfTable(context.config, table);
    if (!can(context, "read", target)) continue;
    const ids = unique(own.map(({ id }) => id));
    targets.set(table, {
      resource: target,
      records: await recordStates(context.db, target, anyOf(systemColumns(target.table).id, ids)),
    });
  }
  return targets;
}

function relatedSpansIn(config: Config, seen: Resource, targets: Targets): Inspection["relatedSpans"] {
  const known = new Map<string, Span[]>();
  return (item, market) =>
    referencesIn(config, seen, item).flatMap(({ table, id, field }) => {
      const [key, records] = [`${table} ${id} ${market.locale}`, targets.get(table)?.records];
      if (!records) return [];
      if (!known.has(key)) known.set(key, liveSpans(records.get(id) ?? [], market));
      return { table, field, id, live: known.get(key) as Span[] };
    });
}

function plannedRows({ table, traits }: Resource, now: Date, event: Event | undefined): SQL | undefined {
  const { eventId, scheduledStartAt: start, scheduledEndAt: end } = systemColumns(table);
  const runsOn = sql`${eventId} is not null and (${end} is null or ${gt(end, onAnyClock({ from: now, to: now }).from)})`;
  const mayWait = traits.visible ? undefined : eq(end, HELD.scheduledEndAt);
  return or(event ? eq(eventId, event.id) : or(gt(start, now), gt(end, now), runsOn), mayWait);
}

/** A resource's records that have something planned, or only some of those. */
export async function subjectsOf(
  context: Context,
  given: Resource,
  event?: Event,
  only?: readonly number[],
): Promise<Subject[]> {
  const { db, config } = context;
  const resource = wholeResource(context, given);
  const { id, deletedAt } = systemColumns(resource.table);
  const matching = await db
    .selectDistinct({ id })
    .from(resource.table)
    .where(and(isNull(deletedAt), plannedRows(resource, context.now(), event), only && anyOf(id, only)))
    .orderBy(id);
  const ids = matching.map((record) => record.id as number);
  const raw = await rawRowsOfRecords(db, resource, ids);
  const records = await withPlans(context, resource, raw);
  const all = [...records.values()].flat();
  const targets = await targetsOf(context, resource, all);
  const plans = await plansOf(context, resource, unique(all.flatMap(({ eventId }) => eventId ?? [])));
  const inspection = {
    context,
    config,
    resource,
    plans,
    now: context.now().getTime(),
    relatedSpans: relatedSpansIn(config, seenResource(context, resource), targets),
    addresses: new Map(),
  };
  return ids
    .map((one) => ({ inspection, targets, event, raw: raw.get(one) ?? [], rows: records.get(one) ?? [] }))
    .filter(({ rows }) => !event || rows.some(({ eventId }) => eventId === event.id));
}

/** A record before any remedy. */
export function unedited({ inspection: { config, resource, now }, raw, rows }: Subject): Edited {
  const before = shownRows(config, resource, rows, now);
  return { stored: shownRows(config, resource, raw, now), before, after: before };
}

function toFinding({ inspection, targets }: Subject, rows: readonly Row[], flaws: Flaws): Found["finding"] {
  const { context, config, resource } = inspection;
  const [flaw] = flaws;
  const { kind, severity, row, rival, related, message, locale, start, end } = flaw;
  const seen = seenResource(context, resource).fields;
  // A partial row's own copy of the title may lag behind.
  const title = referenceTo(resource, liveRow(rows, marketOf(config, locale), start) ?? row).title;
  const own = { ...referenceTo(resource, row), title };
  const target = related && targets.get(related.table);
  const [relatedRow] =
    related && target ? seenRows(context, target.resource, target.records.get(related.id) ?? []) : [];
  const other = rival ? referenceTo(resource, rival) : target && relatedRow && referenceTo(target.resource, relatedRow);
  const inMarket = { ...own, locale: rival?.locale };
  const fixes: Partial<Record<Finding["kind"], RowReference>> = {
    "own-translation": inMarket,
    "missed-field": inMarket,
    shadowed: other,
    "taken-over": other,
    related: other && { ...other, version: undefined, locale },
  };
  const short = (values: Values): Values => pickValues(values, namesOf(seen.filter((field) => !isLong(field))));
  const { planned, usual, replaced } = flaw.values ?? {};
  const values = planned &&
    usual && { planned: short(planned), usual: short(usual), replaced: replaced && short(replaced) };
  const fields = flaw.fields.filter((name) => namesOf(seen).includes(name));
  const locales = unique(flaws.map((one) => one.locale));
  const said = canonical([kind, severity, row.version, other, locales, fields, message, values, related, end]);
  return {
    ...own,
    key: `${resource.name}:${row.id}:${createHash("sha256").update(said).digest("hex").slice(0, 12)}`,
    ...{ kind, severity, locales, fields, message, values, other },
    from: new Date(start),
    until: Number.isFinite(end) ? new Date(end) : null,
    eventId: row.eventId ?? null,
    fix: fixes[kind] ?? own,
  };
}

/** What the actor may know of a record's flaws. Those that differ only in their markets are one finding. */
export async function findingsOf(subject: Subject, rows = subject.rows): Promise<Found[]> {
  const { inspection, event } = subject;
  const { context, config, resource } = inspection;
  const markets = viewableLocales(context).map((locale) => marketOf(config, locale));
  const all = await flawsOfRecord(inspection, viewableRows(context, rows), markets, event);
  if (all.length === 0) return [];
  const seen = namesOf(seenResource(context, resource).fields);
  const flaws = all.filter(
    ({ fields, severity, kind }) =>
      // What a check says may tell of any of its fields.
      (fields.length === 0 || fields[kind === "check" ? "every" : "some"]((name) => seen.includes(name))) &&
      (event || severity !== "note"),
  );
  // On the markets' own clocks, the nth stretch of a flaw in each belongs to one finding, from the first to the last.
  const isRolling = rows.some(({ marketWindows }) => marketWindows);
  const identities = flaws.map(identityOf);
  const keyOf = (flaw: (typeof flaws)[number], index: number): string => {
    const nth = flaws.filter(
      (other, at) => at < index && other.locale === flaw.locale && identities[at] === identities[index],
    ).length;
    return `${identities[index]} ${isRolling ? nth : [flaw.start, flaw.end]}`;
  };
  const keys = new Map(flaws.map((flaw, index) => [flaw, keyOf(flaw, index)]));
  return [...groupBy(flaws, (flaw) => keys.get(flaw)).values()].map(([first, ...rest]) => {
    const [starts, ends] = [[first, ...rest].map(({ start }) => start), [first, ...rest].map(({ end }) => end)];
    const alike: Flaws = [{ ...first, start: Math.min(...starts), end: Math.max(...ends) }, ...rest];
    return { subject, flaws: alike, finding: toFinding(subject, viewableRows(context, rows), alike) };
  });
}

/** The worst first, and then the soonest. */
export async function examine(context: Context, event?: Event): Promise<Found[]> {
  const found: Found[] = [];
  for (const resource of scheduledResources({ resources: seenResources(context) }))
    for (const subject of await subjectsOf(context, resource, event)) found.push(...(await findingsOf(subject)));
  return found.sort(
    ({ finding: a }, { finding: b }) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      a.from.getTime() - b.from.getTime(),
  );
}

export async function withRemedies(found: readonly Found[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { finding, flaws, subject } of found) {
    const isTried = finding.kind !== "not-ready";
    findings.push({
      ...finding,
      remedies: isTried ? await remediesFor(subject.inspection, unedited(subject), flaws) : [],
    });
  }
  return findings;
}

/** What will not go as planned, the worst first: for one event, or for everything that lies ahead. */
export async function preflight(context: Context, event?: Event): Promise<Finding[]> {
  return withRemedies(await examine(context, event));
}

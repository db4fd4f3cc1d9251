import { and, eq, getTableName, not, or, sql } from "drizzle-orm";
import { groupBy, unique } from "../../../base/collections/group-by";
import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { type Draft, draftOn, withDraft } from "../../../content/drafts/draft";
import { draftsOf } from "../../../content/drafts/plans";
import { rowsOfRecords } from "../../../content/reads/record-rows";
import { describeRow, naming, referenceTo } from "../../../content/reads/row-reference";
import { updateRows } from "../../../content/writes/store-rows";
import { updateRowAs } from "../../../content/writes/update-row";
import { forbidden } from "../../../model/access/context";
import { asDraft, requireEditRow } from "../../../model/access/row-rights";
import { seenResource } from "../../../model/access/seen";
import { findResourceOfTable } from "../../../model/config/find-resource";
import { changedFields } from "../../../model/inheritance/ownership";
import { isHeld, isReleased } from "../../../model/publishing/held";
import { namesOf, reviveValues, titleOf } from "../../../model/resources/fields-of";
import type { Context, Resource } from "../../../model/types";
import {
  changedValues,
  EVENT_WINDOW,
  pickValues,
  type Row,
  sameValue,
  SHARED_PUBLISHING,
  type Values,
} from "../../../schema/row";
import { drafts, events, revisions, translationPairs } from "../../../schema/system-tables";
import { anyOf } from "../../../store/database/any-of";
import { valuesToPublish } from "../../drafts/publish-drafts";
import type { Event } from "../../events/event";
import { confirmMachineTexts } from "../../translation/confirm-machine-texts";
import { type Item, type ItemKind, stampOf, type Subject } from "../review";
import { scopeOf } from "../scopes";
import { effectOf } from "./row-effect";

export interface RowSubject extends Subject {
  resource: Resource;
  row: Row;
  /** All the rows of its record. */
  rows: Row[];
  draft: Draft | undefined;
  /** What an approval writes besides the draft. */
  changes: Values;
  /** The row once it is approved. */
  after: Row;
  rowsAfter: Row[];
}

export const rowItem = ({ tableName }: Resource, { id, rowId }: Row, values: Values | null = null): Item => ({
  ...{ tableName, recordId: id, rowId, values },
  isCarried: false,
});

/** An item that gives the other locales of its version its dates. */
const leaderOf = (row: Row, others: readonly RowSubject[]): RowSubject | undefined =>
  others.find((other) => other.draft?.publishAllLocales && other.row !== row && other.row.version === row.version);

async function loadOf(
  context: Context,
  resource: Resource,
  items: readonly Item[],
  all: readonly Event[],
): Promise<RowSubject[]> {
  const records = await rowsOfRecords(context, resource, unique(items.map(({ recordId }) => recordId ?? 0)));
  const stored = await draftsOf(context.db, resource, [...records.values()].flat());
  const found = items.flatMap((item): RowSubject | [] => {
    const rows = records.get(item.recordId ?? 0) ?? [];
    const row = rows.find(({ rowId }) => rowId === item.rowId);
    if (!row) return [];
    const own = item.values ? undefined : stored.get(row.rowId);
    const draft = own && draftOn(resource, row, own);
    const release = row.publishReady === false && !item.isCarried && { publishReady: true };
    const changes = { ...reviveValues(resource, item.values ?? {}), ...release };
    const after = withDraft(resource, row, { values: { ...draft?.values, ...changes } });
    const scopes = [scopeOf(context, resource.tableName, row.locale)];
    return {
      item,
      resource,
      row,
      rows,
      draft,
      changes,
      after,
      rowsAfter: rows,
      scopes,
      title: titleOf(resource, after),
      stamp: "",
    };
  });
  const byRecord = groupBy(found, ({ row }) => row.id);
  const planned = found.map((subject) => {
    const { row, draft } = subject;
    const leader = leaderOf(row, byRecord.get(row.id) ?? []);
    const shared = changedValues(subject.after, pickValues(leader?.after ?? {}, SHARED_PUBLISHING));
    const dated = { ...subject.after, ...shared };
    // Moving an event gives its rows no new revision.
    const window = pickValues(all.find(({ id }) => id === dated.eventId) ?? {}, EVENT_WINDOW);
    const stamp = stampOf(row.revision, draft?.id, draft?.revision, window);
    return { ...subject, stamp, changes: { ...subject.changes, ...shared }, after: { ...dated, ...window } };
  });
  const afters = new Map(planned.map(({ after }) => [after.rowId, after]));
  return planned.map((subject) => ({ ...subject, rowsAfter: subject.rows.map((row) => afters.get(row.rowId) ?? row) }));
}

/** The rows that get their dates from a draft among some items, and so are shown and held to their revisions too. */
export function carriedRows(subjects: readonly RowSubject[]): Item[] {
  const named = new Set(subjects.map(({ resource, row }) => `${resource.tableName} ${row.rowId}`));
  return subjects
    .filter(({ draft }) => draft?.publishAllLocales)
    .flatMap(({ resource, row, rows, after }) =>
      rows
        .filter(
          (other) =>
            other.version === row.version &&
            !sameValue(...([other, after].map((one) => pickValues(one, SHARED_PUBLISHING)) as [Values, Values])),
        )
        .filter(
          (other) =>
            !named.has(`${resource.tableName} ${other.rowId}`) && named.add(`${resource.tableName} ${other.rowId}`),
        )
        .map((other) => ({ ...rowItem(resource, other, {}), isCarried: true })),
    );
}

async function authorsOf({ db }: Context, resource: Resource, subjects: readonly RowSubject[]): Promise<string[]> {
  const { tableName, recordId, rowId, actorId, id } = revisions;
  const unreleased = subjects.map(({ row }) => row).filter((row) => !isReleased(row));
  const isApprovedSince = sql`exists (select from ${revisions} later where later.action = 'approve' and later.id >= ${id}
    and (later.table_name, later.record_id, later.row_id) = (${tableName}, ${recordId}, ${rowId}))`;
  const ofRows = and(
    eq(tableName, resource.tableName),
    anyOf(
      recordId,
      unreleased.map((row) => row.id),
    ),
    anyOf(
      rowId,
      unreleased.map((row) => row.rowId),
    ),
    not(isApprovedSince),
  );
  const ofDrafts = and(
    eq(tableName, getTableName(drafts)),
    anyOf(
      recordId,
      subjects.flatMap(({ draft }) => draft?.id ?? []),
    ),
  );
  const found = await db.selectDistinct({ actorId }).from(revisions).where(or(ofRows, ofDrafts));
  return found.map((revision) => revision.actorId);
}

/** Nobody approves a change to a field that they were not shown. */
function requireSeen(tx: Context, subject: RowSubject): void {
  const { resource } = subject;
  const seen = namesOf(seenResource(tx, resource).fields);
  if (seen.length === resource.fields.length) return;
  const { from, to } = effectOf(tx, resource, subject);
  if (changedFields(resource, from, to).some((name) => !seen.includes(name)))
    throw forbidden(say("This changes a field that you may not see, so someone else must approve it."));
}

/** To approve a machine's translation is to confirm it. */
async function confirmApproved(tx: Context, resource: Resource, subjects: readonly RowSubject[]): Promise<void> {
  const { tableName, recordId, locale, isMachine } = translationPairs;
  const marked = await tx.db
    .selectDistinct({ recordId, locale })
    .from(translationPairs)
    .where(
      and(
        eq(tableName, resource.tableName),
        anyOf(
          recordId,
          subjects.map(({ row }) => row.id),
        ),
        isMachine,
      ),
    );
  const places = new Set(marked.map((pair) => `${pair.recordId} ${pair.locale}`));
  // A fix leaves a draft aside, which nobody has been shown.
  const shown = subjects.filter(
    ({ row, item }) =>
      places.has(`${row.id} ${row.locale}`) && Object.keys(item.values ?? {}).length === 0 && !item.isCarried,
  );
  await confirmMachineTexts(
    tx,
    shown.map(({ row }) => referenceTo(resource, row)),
  );
}

async function publishOf(tx: Context, resource: Resource, subjects: readonly RowSubject[]): Promise<void> {
  for (const subject of subjects) requireSeen(tx, subject);
  const onlyWaits = ({ draft, changes }: RowSubject): boolean => !draft && sameValue(changes, { publishReady: true });
  // The global locale first, since the others take its synced values.
  const rank = ({ row }: RowSubject): number => Number(row.locale !== tx.config.globalLocale);
  const edited = subjects.filter((subject) => !onlyWaits(subject)).sort((a, b) => rank(a) - rank(b));
  for (const [index, { row, draft, changes }] of edited.entries()) {
    const reference = referenceTo(resource, row);
    const values = (current: Row): Values => ({ ...(draft && valuesToPublish(resource, draft, current)), ...changes });
    await naming(reference, index, () => updateRowAs("approve", tx, resource, { ...reference, values }));
  }
  await tx.db.delete(drafts).where(
    anyOf(
      drafts.id,
      edited.flatMap(({ draft }) => draft?.id ?? []),
    ),
  );
  await updateRows(
    tx,
    resource,
    subjects.filter(onlyWaits).map(({ row }) => row),
    { publishReady: true },
    "approve",
  );
  await confirmApproved(tx, resource, subjects);
}

export const rowKind: ItemKind<RowSubject> = {
  async load(context, items) {
    const all = items.length > 0 ? await context.db.select().from(events) : [];
    const subjects: RowSubject[][] = [];
    for (const [tableName, own] of groupBy(items, (item) => item.tableName)) {
      const resource = findResourceOfTable(context.config, tableName);
      if (resource) subjects.push(await loadOf(context, resource, own, all));
    }
    return subjects.flat();
  },
  async requireAskable(context, subjects) {
    for (const { resource, row, after } of subjects) {
      requireEditRow(context, resource, asDraft(row));
      if (isHeld(row) && isHeld(after))
        throw invalidField(
          "rows",
          say("{subject} has no dates to be published with.", { subject: describeRow(referenceTo(resource, row)) }),
        );
    }
  },
  async authors(context, subjects) {
    const byResource = [...groupBy(subjects, ({ resource }) => resource)];
    return (await Promise.all(byResource.map(([resource, own]) => authorsOf(context, resource, own)))).flat();
  },
  async publish(tx, subjects) {
    for (const [resource, own] of groupBy(subjects, (subject) => subject.resource)) await publishOf(tx, resource, own);
  },
};

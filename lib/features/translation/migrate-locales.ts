// What brings stored content in line with a configuration whose locales have changed. Each is all or nothing.
import { and, eq, isNull, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { rawRowsOfRecords, rowsOfRecords } from "../../content/reads/record-rows";
import { describeRow, referenceTo } from "../../content/reads/row-reference";
import { type Addition, addRows, contentOf } from "../../content/writes/new-row";
import type { RowWrite } from "../../content/writes/partial-rows";
import { updateEachRow, updateRows } from "../../content/writes/store-rows";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { laidOver, owns } from "../../model/inheritance/merge";
import { withTied } from "../../model/inheritance/ownership";
import { stackUnder } from "../../model/inheritance/shown-row";
import { resolveLocale } from "../../model/localization/locales";
import {
  formerGlobalLocale,
  localizedResources,
  renameStoredLocale,
  withoutCounterpart,
} from "../../model/localization/stored-locales";
import { usualRow } from "../../model/publishing/usual-row";
import { namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { apiTokens, users } from "../../schema/access-tables";
import { eventTexts, messageDrafts, messageRevisions, messages } from "../../schema/message-tables";
import { changedValues, pickValues, type Row, type Values } from "../../schema/row";
import { translationPairs } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { translationRuns } from "../../schema/translation-run-tables";
import { haltRuns } from "../machine-translation/runs/halt-runs";
import { changeEventTexts } from "../messages/events/event-texts";
import { renameInReviews, withdrawReviewsIn } from "../reviews/changed-locales";
import { renameInAids } from "./rename-in-aids";

function migrate(context: Context, work: (tx: Context) => Promise<number>): Promise<number> {
  requireRight(context, "manage-users");
  return withAllContent(context, work);
}

async function rowsIn(tx: Context, { table }: Resource, locale: string, { withTrash = false } = {}): Promise<Row[]> {
  const columns = systemColumns(table);
  return (await tx.db
    .select()
    .from(table)
    .where(and(eq(columns.locale, locale), withTrash ? undefined : isNull(columns.deletedAt)))) as Row[];
}

function requireRemoved({ config }: Context, locale: string): void {
  if (config.locales.includes(locale))
    throw new AlmanacError("invalid", `${locale} is still in "locales". Take it out of almanac.config.ts first.`);
}

const addressOf = ({ id, version }: Row): string => JSON.stringify([id, version]);

function refuseRows(resource: Resource, rows: readonly Row[], problem: string): void {
  if (rows.length === 0) return;
  const named = rows.slice(0, 5).map((row) => describeRow(referenceTo(resource, row)));
  const more = rows.length > named.length ? ` and ${rows.length - named.length} more` : "";
  throw new AlmanacError(
    "conflict",
    `Nothing was changed. In ${resource.name}, ${named.join(", ")}${more}: ${problem}`,
  );
}

/** Refuses a change that leaves a partial row with no whole one in its locale's chain, though its record had one. */
async function refuseBaseless(tx: Context, resource: Resource, moved: readonly Row[]): Promise<void> {
  const records = await rowsOfRecords(tx, resource, unique(moved.map(({ id }) => id)));
  const hadBase = new Set(
    [...moved, ...[...records.values()].flat()].flatMap((row) => (row.ownFields || row.deletedAt ? [] : row.id)),
  );
  const baseless = [...records.values()].flatMap((rows) =>
    rows.filter((row) => {
      // A locale that has left the configuration has its own turn to come.
      if (!row.ownFields || !hadBase.has(row.id) || !tx.config.locales.includes(row.locale ?? "")) return false;
      return stackUnder(tx.config, row, rows, tx.now().getTime()).length === 0;
    }),
  );
  refuseRows(
    resource,
    baseless,
    "there would be nothing left to inherit from. With the old configuration, make it an independent copy or delete it.",
  );
}

/** They would hold on to their events. Their history keeps them. */
async function dropPlannedTexts(tx: Context, locale: string): Promise<void> {
  await changeEventTexts(tx, eq(eventTexts.locale, locale), (texts) => texts.map((before) => ({ before })));
  await tx.db.delete(messageDrafts).where(eq(messageDrafts.locale, locale));
}

/** Moves a locale's rows, messages and users to another code, and gives the number of rows. */
export function renameLocale(context: Context, from: string, target: string): Promise<number> {
  return migrate(context, async (tx) => {
    const { db } = tx;
    const to = resolveLocale(tx.config, target);
    requireRemoved(tx, from);
    let count = 0;
    for (const resource of localizedResources(tx)) {
      const rows = await rowsIn(tx, resource, from, { withTrash: true });
      const taken = new Set((await rowsIn(tx, resource, to)).map(addressOf));
      refuseRows(
        resource,
        rows.filter((row) => !row.deletedAt && taken.has(addressOf(row))),
        `there is a row in ${to} already.`,
      );
      count += (await updateRows(tx, resource, rows, { locale: to }, "update")).length;
      await refuseBaseless(tx, resource, rows);
    }
    const isTaken = sql`exists (select from ${messages} other where other.locale = ${to} and other.key_hash = ${messages.keyHash})`;
    await db
      .update(messages)
      .set({ locale: to })
      .where(and(eq(messages.locale, from), sql`not ${isTaken}`));
    const hasText = sql`exists (select from ${eventTexts} other
      where (other.locale, other.event_id, other.key_hash) = (${to}, ${eventTexts.eventId}, ${eventTexts.keyHash}))`;
    await db
      .update(eventTexts)
      .set({ locale: to })
      .where(and(eq(eventTexts.locale, from), sql`not ${hasText}`));
    const isDrafted = sql`exists (select from ${messageDrafts} other where other.locale = ${to}
      and other.key_hash = ${messageDrafts.keyHash} and other.event_id is not distinct from ${messageDrafts.eventId})`;
    await db
      .update(messageDrafts)
      .set({ locale: to })
      .where(and(eq(messageDrafts.locale, from), sql`not ${isDrafted}`));
    await dropPlannedTexts(tx, from);
    await db.update(messageRevisions).set({ locale: to }).where(eq(messageRevisions.locale, from));
    await db.update(translationPairs).set({ locale: to }).where(eq(translationPairs.locale, from));
    await db.update(translationPairs).set({ sourceLocale: to }).where(eq(translationPairs.sourceLocale, from));
    await renameInAids(db, from, to);
    await renameInReviews(tx, from, to);
    await db.update(translationRuns).set({ locale: to }).where(eq(translationRuns.locale, from));
    for (const table of [users, apiTokens]) {
      await db.update(table).set({
        viewLocales: sql`array_replace(${table.viewLocales}, ${from}, ${to})`,
        editLocales: sql`array_replace(${table.editLocales}, ${from}, ${to})`,
      });
    }
    await renameStoredLocale(tx, from, to);
    return count;
  });
}

/** Moves the rows of a locale that has left the configuration to the trash, and gives their number. */
export function removeLocale(context: Context, locale: string): Promise<number> {
  return migrate(context, async (tx) => {
    requireRemoved(tx, locale);
    const wasGlobal = locale === (await formerGlobalLocale(tx));
    let count = 0;
    for (const resource of localizedResources(tx)) {
      if (wasGlobal && (await tx.db.$count(resource.table, withoutCounterpart(tx, resource, locale))) > 0) {
        throw new AlmanacError(
          "conflict",
          `Other markets still fall back on ${locale}. Run "almanac locale adopt-global" first.`,
        );
      }
      const changes = { deletedAt: tx.now(), ...(resource.traits.schedule && { eventId: null }) };
      const rows = await rowsIn(tx, resource, locale);
      count += (await updateRows(tx, resource, rows, changes, "delete")).length;
      await refuseBaseless(tx, resource, rows);
    }
    await dropPlannedTexts(tx, locale);
    await withdrawReviewsIn(tx, locale);
    await haltRuns(tx.db, say("Its language has been removed from the site."), eq(translationRuns.locale, locale));
    return count;
  });
}

/** What a row of the new global locale must own, once the former one's row of its version is no longer under it. */
function takenOver(resource: Resource, source: Row, own: Row | undefined, usual: Row | undefined): Values {
  if (!source.ownFields)
    return { ...contentOf(resource, source), ...(own && laidOver(source, own)), ownFields: null, ownItems: null };
  // What the locale has of its own went before the version, and still does.
  const isHidden = (name: string): boolean => [own, usual].some((row) => row && owns(row, name));
  const taken = source.ownFields.filter((name) => !isHidden(name));
  const ownItems = { ...pickValues(source.ownItems ?? {}, taken), ...own?.ownItems };
  return {
    ...(own ? pickValues(source, taken) : contentOf(resource, source)),
    ownFields: withTied(resource, [...(own?.ownFields ?? []), ...taken]),
    ...(!own && Object.keys(ownItems).length > 0 && { ownItems }),
  };
}

/** Gives how many rows it has added or changed. */
async function adoptRows(tx: Context, resource: Resource, former: string): Promise<number> {
  const { globalLocale: locale, firstVersion } = tx.config;
  const ids = unique((await rowsIn(tx, resource, former)).map(({ id }) => id));
  const [writes, additions]: [RowWrite[], Addition[]] = [[], []];
  for (const [id, rows] of await rawRowsOfRecords(tx.db, resource, ids)) {
    const present = rows.filter((row) => row.locale === locale);
    for (const source of rows.filter((row) => row.locale === former)) {
      const own = present.find(({ version }) => version === source.version);
      if (own && !own.ownFields) continue;
      const usual = usualRow(
        present.filter((row) => row !== own && !row.eventId),
        tx.now().getTime(),
      );
      const content = takenOver(resource, source, own, usual);
      const values = own
        ? changedValues(own, content)
        : { ...content, ...pickValues(source, namesOf(resource.publishingFields)) };
      if (!own) additions.push({ id, rows, version: source.version ?? firstVersion, copies: [{ locale, values }] });
      else if (Object.keys(values).length > 0) writes.push({ row: own, values });
    }
  }
  const changed = await updateEachRow(tx, resource, writes, "update");
  return changed.length + (await addRows(tx, resource, additions)).length;
}

/**
 * Copies into the new global locale each row that only the former one has, published as it was, and gives its partial
 * rows what they inherited from there. Gives their number.
 */
export function adoptGlobalLocale(context: Context): Promise<number> {
  return migrate(context, async (tx) => {
    const { globalLocale: locale } = tx.config;
    const former = await formerGlobalLocale(tx);
    if (!former) throw new AlmanacError("invalid", `The global locale has not changed: it is ${locale}.`);
    let count = 0;
    for (const resource of localizedResources(tx)) {
      count += await adoptRows(tx, resource, former);
      const left = (await tx.db
        .select()
        .from(resource.table)
        .where(withoutCounterpart(tx, resource, former))) as Row[];
      refuseRows(
        resource,
        left,
        `the row in ${locale} is not ready, is withheld or has other dates. With the old configuration, publish it alike or delete it.`,
      );
    }
    return count;
  });
}

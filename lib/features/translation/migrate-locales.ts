// What brings stored content in line with a configuration whose locales have changed. Each is all or nothing.
import { and, eq, isNull, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { describeRow, referenceTo } from "../../content/reads/row-reference";
import { addRows, contentOf } from "../../content/writes/new-row";
import { updateRows } from "../../content/writes/store-rows";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { resolveLocale } from "../../model/localization/locales";
import {
  formerGlobalLocale,
  localizedResources,
  renameStoredLocale,
  withoutCounterpart,
} from "../../model/localization/stored-locales";
import { namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { apiTokens, users } from "../../schema/access-tables";
import { messageRevisions, messages } from "../../schema/message-tables";
import { pickValues, type Row } from "../../schema/row";
import { translationPairs } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";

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
    }
    const isTaken = sql`exists (select from ${messages} other where other.locale = ${to} and other.key_hash = ${messages.keyHash})`;
    await db
      .update(messages)
      .set({ locale: to })
      .where(and(eq(messages.locale, from), sql`not ${isTaken}`));
    await db.update(messageRevisions).set({ locale: to }).where(eq(messageRevisions.locale, from));
    await db.update(translationPairs).set({ locale: to }).where(eq(translationPairs.locale, from));
    await db.update(translationPairs).set({ sourceLocale: to }).where(eq(translationPairs.sourceLocale, from));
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
      count += (await updateRows(tx, resource, await rowsIn(tx, resource, locale), changes, "delete")).length;
    }
    return count;
  });
}

/** Copies into the new global locale each row that only the former one has, published as it was. Gives their number. */
export function adoptGlobalLocale(context: Context): Promise<number> {
  return migrate(context, async (tx) => {
    const { globalLocale: locale, firstVersion } = tx.config;
    const former = await formerGlobalLocale(tx);
    if (!former) throw new AlmanacError("invalid", `The global locale has not changed: it is ${locale}.`);
    let count = 0;
    for (const resource of localizedResources(tx)) {
      const taken = new Set((await rowsIn(tx, resource, locale)).map(addressOf));
      const missing = groupBy(
        (await rowsIn(tx, resource, former)).filter((row) => !taken.has(addressOf(row))),
        ({ id }) => id,
      );
      const records = await rowsOfRecords(tx, resource, [...missing.keys()]);
      const additions = [...missing.values()].flat().map((row) => {
        const values = { ...contentOf(resource, row), ...pickValues(row, namesOf(resource.publishingFields)) };
        return {
          id: row.id,
          rows: records.get(row.id) ?? [],
          version: row.version ?? firstVersion,
          copies: [{ locale, values }],
        };
      });
      count += (await addRows(tx, resource, additions)).length;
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

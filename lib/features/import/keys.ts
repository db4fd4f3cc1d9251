import { and, isNull, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { say } from "../../base/errors/say";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { canViewLocale } from "../../model/access/locale-rights";
import { inViewableLocale } from "../../model/access/seen";
import { ownsInSql } from "../../model/publishing/sql-terms";
import type { Context } from "../../model/types";
import type { Row } from "../../schema/row";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { addProblem, type Entry } from "./entries";
import type { Job } from "./job";

/** The keys that a file has had so far are kept by Postgres, so that memory does not grow with the file. */
export async function withSeenKeys(tx: Context, work: () => Promise<void>): Promise<void> {
  await tx.db.execute(sql`create temporary table import_keys (address text primary key, line integer not null)`);
  await work();
  await tx.db.execute(sql`drop table import_keys`);
}

/** Of several rows for the same key, version and locale, the first counts and the others are bad. */
export async function refuseRepeatedKeys(tx: Context, job: Job, entries: readonly Entry[]): Promise<void> {
  const keyed = entries.filter(({ key, problems }) => key !== undefined && problems.length === 0);
  const groups = groupBy(keyed, ({ key, version, locale }) => JSON.stringify([key, version, locale]));
  const firsts = [...groups].map(([address, [first]]) => ({ address, line: first?.row.line }));
  // The select does not see what the insert beside it adds.
  const earlier = await tx.db.execute<{ address: string; line: number }>(sql`
    with given as (select * from jsonb_to_recordset(${JSON.stringify(firsts)}::text::jsonb) as given (address text, line integer)),
      added as (insert into import_keys select md5(address), line from given on conflict do nothing)
    select address, (select line from import_keys where import_keys.address = md5(given.address)) from given`);
  for (const { address, line } of earlier) {
    const group = groups.get(address) ?? [];
    for (const entry of group.slice(line ? 0 : 1))
      addProblem(
        job,
        entry,
        job.choices.key,
        say("Line {line} has this key already.", { line: line ?? group[0]?.row.line }),
      );
  }
}

/** For each key, the rows of every record that has it in any version or locale that the actor may see. */
export async function findByKeys(tx: Context, job: Job, entries: readonly Entry[]): Promise<Map<unknown, Row[][]>> {
  const { resource } = job;
  const { key = "id" } = job.choices;
  const keys = entries.flatMap((entry) => entry.key ?? []);
  if (keys.length === 0) return new Map();
  const { id, deletedAt } = systemColumns(resource.table);
  const column = columnOf(resource.table, key);
  const isOwn = hasPartialRows(resource.table) ? ownsInSql(systemColumns(resource.table), key) : undefined;
  const holders =
    key === "id"
      ? [...new Set(keys)].map((value) => ({ id: value, value }))
      : await tx.db
          .selectDistinct({ id, value: column })
          .from(resource.table)
          .where(and(anyOf(column, keys as string[]), isOwn, isNull(deletedAt), inViewableLocale(tx, resource)));
  const records = await rowsOfRecords(
    tx,
    resource,
    holders.map((holder) => holder.id as number),
  );
  const found = new Map<unknown, Row[][]>();
  for (const holder of holders) {
    const rows = records.get(holder.id as number);
    if (rows?.some(({ locale }) => canViewLocale(tx, locale)))
      found.set(holder.value, [...(found.get(holder.value) ?? []), rows]);
  }
  return found;
}

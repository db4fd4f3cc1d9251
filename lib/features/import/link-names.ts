import { and, isNull, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { isAlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";
import { titlesOf } from "../../content/reads/headlines";
import { relationFields } from "../../content/reads/related";
import { createRecords } from "../../content/writes/create-record";
import { excerpt } from "../../formats/tables/problems";
import { can } from "../../model/access/context";
import { inViewableLocale } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { isExternal, listSource } from "../../model/resources/record-source";
import { missingFields } from "../../model/resources/validate";
import type { Context, Resource } from "../../model/types";
import { parseId, type Values } from "../../schema/row";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { lockForTransaction } from "../../store/database/locks";
import { addProblem, type Entry } from "./entries";
import { BadEntries, isSound } from "./isolate";
import type { Job } from "./job";

/** What linking did, or found worth a warning, in one related resource. */
export interface Linked {
  resource: string;
  created: number;
  shared: string[];
  notReady: string[];
}

interface Namesake {
  id: number;
  name: string;
  ready: boolean;
}

/** Records that have one of the names in any version or locale, oldest first. */
async function findNamesakes(tx: Context, target: Resource, names: readonly string[]): Promise<Namesake[]> {
  const { titleField } = target;
  if (titleField === "id") return [];
  if (isExternal(target)) {
    const found: Namesake[] = [];
    for (const name of names) {
      const { rows } = await listSource(target, { search: name, orderBy: "id" }, { offset: 0, limit: 100 });
      found.push(...rows.filter((row) => row[titleField] === name).map(({ id }) => ({ id, name, ready: true })));
    }
    return found;
  }
  const { id, deletedAt, publishReady } = systemColumns(target.table);
  const name = sql<string>`normalize(${columnOf(target.table, titleField)})`;
  const ready = target.traits.visible ? sql<boolean>`bool_or(${publishReady})` : sql<boolean>`true`;
  const storable = names.filter((text) => !text.includes("\0"));
  return tx.db
    .select({ id: sql<number>`${id}`, name, ready })
    .from(target.table)
    .where(and(isNull(deletedAt), anyOf(name, storable), inViewableLocale(tx, target)))
    .groupBy(id, name)
    .orderBy(id);
}

/** A name that was copied from a web page may have other spaces than the record's. */
const withPlainSpaces = (name: string): string => name.replace(/\s+/g, " ");

/** Gives the id of each name, or why it has none. */
async function linkNames(
  tx: Context,
  target: Resource,
  names: readonly string[],
  { locale, publish }: { locale: string; publish?: boolean },
): Promise<Linked & { ids: Map<string, number>; faults: Map<string, Said> }> {
  // Two imports at once would each create the names that neither found.
  if (!tx.isRehearsal) await lockForTransaction(tx.db, "import");
  const [ids, faults] = [new Map<string, number>(), new Map<string, Said>()];
  const linked = { resource: target.name, created: 0, shared: [] as string[], notReady: [] as string[], ids, faults };
  const spellings = [...new Set([...names, ...names.map(withPlainSpaces)])];
  for (const { id, name, ready } of await findNamesakes(tx, target, spellings)) {
    if (ids.has(name)) linked.shared.push(name);
    else ids.set(name, id);
    if (publish && !ready && ids.get(name) === id) linked.notReady.push(name);
  }
  for (const name of names) {
    const id = ids.get(name) ?? ids.get(withPlainSpaces(name));
    if (id) ids.set(name, id);
  }
  const numbered = names.flatMap((name) => {
    const id = parseId(/^#(\d+)$/.exec(name)?.[1] ?? (target.titleField === "id" ? name : undefined));
    return id && !ids.has(name) ? [{ name, id }] : [];
  });
  // A record that is only in locales which the actor may not see is as good as none.
  const seen = await titlesOf(
    tx,
    target,
    numbered.map(({ id }) => id),
    locale,
  );
  for (const { name, id } of numbered) {
    if (seen.has(id)) ids.set(name, id);
    else faults.set(name, say("There is no record {list} in {resource}.", { list: id, resource: target.name }));
  }

  const unknown = names.filter((name) => !ids.has(name) && !faults.has(name));
  if (unknown.length === 0) return linked;
  const needsMore = missingFields(target, { [target.titleField]: "" }).some(
    ({ field }) => !target.fields.find(({ name }) => name === field)?.isFilledIn,
  );
  if (needsMore || target.source || target.titleField === "id" || !can(tx, "create", target)) {
    for (const name of unknown)
      faults.set(
        name,
        say('There is no "{name}" in {resource}. Add it there first.', { name: excerpt(name), resource: target.name }),
      );
    return linked;
  }
  const readiness = publish && target.traits.visible ? { publishReady: true } : {};
  try {
    const values = unknown.map((name) => ({ [target.titleField]: name, ...readiness }));
    const created = await createRecords(tx, target, {
      values,
      locale: target.traits.locale ? locale : undefined,
      addGlobalRow: true,
    });
    for (const [index, row] of created.entries()) ids.set(unknown[index] ?? "", row.id);
    linked.created = created.length;
  } catch (error) {
    if (!isAlmanacError(error) || !error.issues.some(({ index }) => index !== undefined)) throw error;
    for (const { index = 0, message } of error.said.issues) faults.set(unknown[index] ?? "", message);
  }
  return linked;
}

/** Replaces the names in the values of relations with ids, and creates the records that do not exist. */
export async function linkRelations(
  tx: Context,
  job: Job,
  items: readonly { entry: Entry; input: Values }[],
): Promise<Linked[]> {
  const results: Linked[] = [];
  for (const { name: field, table, many } of relationFields(job.resource)) {
    const target = resourceOfTable(tx.config, table);
    const listOf = (input: Values): (string | number)[] => input[field] as (string | number)[];
    const naming = items.filter(({ input }) => field in input);
    for (const [locale, inLocale] of groupBy(naming, ({ entry }) => entry.locale)) {
      const names = [
        ...new Set(inLocale.flatMap(({ input }) => listOf(input).filter((item) => typeof item === "string"))),
      ];
      const { ids, faults, ...linked } = await linkNames(tx, target, names, { locale, publish: job.choices.publish });
      results.push(linked);
      for (const { entry, input } of inLocale) {
        const fault = listOf(input)
          .map((item) => faults.get(String(item)))
          .find(Boolean);
        if (fault) addProblem(job, entry, field, fault);
        // Two spellings may name one record, in two of its locales.
        const related = [...new Set(listOf(input).map((item) => (typeof item === "string" ? ids.get(item) : item)))];
        input[field] = many ? related : (related[0] ?? null);
      }
      if (!inLocale.every(({ entry }) => isSound(entry))) throw new BadEntries();
    }
  }
  return results;
}

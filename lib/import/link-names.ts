import { and, isNull, sql } from "drizzle-orm";
import { type Context, requireRight } from "../access/context";
import { inViewableLocale } from "../access/seen";
import { anyOf } from "../database/any-of";
import { lockForTransaction } from "../database/locks";
import { AlmanacError } from "../errors/almanac-error";
import { createRecords } from "../operations/create-record";
import type { Resource } from "../resources/resource";
import { missingFields } from "../resources/validate";
import { columnOf, systemColumns } from "../schema/table-info";

export interface LinkOptions {
  locale: string;
  publish: boolean;
  onProgress?: (step: string, done: number, total: number) => void;
  onWarning?: (warning: string) => void;
}

interface Namesake {
  id: number;
  name: string;
  ready: boolean;
}

function sample(names: readonly string[]): string {
  return names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
}

/** Records that have one of the names in any version or locale, oldest first. */
function findNamesakes(tx: Context, target: Resource, names: readonly string[]): Promise<Namesake[]> {
  const { id, deletedAt, publishReady } = systemColumns(target.table);
  const name = sql<string>`normalize(${columnOf(target.table, target.titleField)})`;
  const ready = target.traits.visible ? sql<boolean>`bool_or(${publishReady})` : sql<boolean>`true`;
  return tx.db
    .select({ id: sql<number>`${id}`, name, ready })
    .from(target.table)
    .where(and(isNull(deletedAt), anyOf(name, names), inViewableLocale(tx, target)))
    .groupBy(id, name)
    .orderBy(id);
}

/** Finds the record of each name, and creates those that do not exist. */
export async function linkNames(
  tx: Context,
  target: Resource,
  names: readonly string[],
  options: LinkOptions,
): Promise<{ ids: Map<string, number>; created: number }> {
  requireRight(tx, "read", target);
  // Two imports at once would each create the names that neither found.
  await lockForTransaction(tx.db, "import");
  const ids = new Map<string, number>();
  const shared = new Set<string>();
  const hidden: string[] = [];
  for (const { id, name, ready } of await findNamesakes(tx, target, names)) {
    if (ids.has(name)) shared.add(name);
    else ids.set(name, id);
    if (!ready && ids.get(name) === id) hidden.push(name);
  }
  if (shared.size > 0)
    options.onWarning?.(`Several ${target.name} share a name, and the oldest is used: ${sample([...shared])}.`);
  if (options.publish && hidden.length > 0) {
    options.onWarning?.(`These ${target.name} were there already, are not ready, and stay so: ${sample(hidden)}.`);
  }

  const unknown = names.filter((name) => !ids.has(name));
  const [needed] = missingFields(target, { [target.titleField]: "" });
  if (needed && unknown.length > 0) {
    throw new AlmanacError(
      "invalid",
      `Import these ${target.name} first, since each needs a ${needed.field}: ${sample(unknown)}.`,
    );
  }
  const readiness = options.publish && target.traits.visible ? { publishReady: true } : {};
  if (unknown.length === 0) return { ids, created: 0 };
  const created = await createRecords(tx, target, {
    values: unknown.map((name) => ({ [target.titleField]: name, ...readiness })),
    locale: options.locale,
    addGlobalRow: true,
    onProgress: (done) => options.onProgress?.(target.label, done, unknown.length),
  });
  for (const row of created) ids.set(String(row[target.titleField]), row.id);
  return { ids, created: created.length };
}

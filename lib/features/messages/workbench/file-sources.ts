// A file says nothing of which source its translations were made for. So each is taken to fit the source that stood
// beside it when it was first seen, and is outdated once that source changes while it does not.
import { sql } from "drizzle-orm";
import { setIn } from "../../../formats/messages/backends/backend";
import type { Engine, SiteMessages } from "../../../model/types";
import { fileMessageSources as sources } from "../../../schema/message-tables";
import { batches } from "../../../store/database/batches";
import { lockForTransaction } from "../../../store/database/locks";
import { hashKey } from "../backends/database";

/** By locale, then by key. */
export type FileSources = Map<string, Map<string, { value: string; source: string }>>;

export async function readFileSources({ db }: Pick<Engine, "db">): Promise<FileSources> {
  const known: FileSources = new Map();
  const { locale, key, value, source } = sources;
  for (const row of await db.select({ locale, key, value, source }).from(sources))
    setIn(known, row.locale, row.key, row);
  return known;
}

/** Run at each start. It writes only the translations that are new or have changed. */
export async function recordFileSources(engine: Engine, { store, files }: SiteMessages): Promise<void> {
  const catalogs = await files.load();
  await engine.db.transaction(async (db) => {
    await lockForTransaction(db, "file-message-sources");
    const known = await readFileSources({ db });
    const changed = [...catalogs].flatMap(([locale, catalog]) =>
      [...catalog].flatMap(([key, value]) => {
        const source =
          locale === store.sourceLocaleOf(key) ? undefined : catalogs.get(store.sourceLocaleOf(key))?.get(key);
        const isNew =
          source !== undefined &&
          known.get(locale)?.get(key)?.value !== value &&
          !`${key}${value}${source}`.includes("\0");
        return isNew ? { locale, keyHash: hashKey(key), key, value, source } : [];
      }),
    );
    const set = { value: sql`excluded.value`, source: sql`excluded.source` };
    for (const batch of batches(changed, 5))
      await db
        .insert(sources)
        .values(batch)
        .onConflictDoUpdate({ target: [sources.locale, sources.keyHash], set });
  });
}

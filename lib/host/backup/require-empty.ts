import { getTableName, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { INDEX_TABLES } from "../../features/translation-index/state";
import { setupLinks } from "../../schema/access-tables";
import { passwordRequests } from "../../schema/mail-tables";
import { fileMessageSources, missingMessages } from "../../schema/message-tables";
import { milestones, storedSettings } from "../../schema/system-tables";
import type { Database } from "../../store/database/database";
import { nameOf, quotedList, siteTables } from "./site-relations";

/** What a start, or a visitor, writes. */
const BOOKKEEPING: string[] = [
  milestones,
  storedSettings,
  setupLinks,
  fileMessageSources,
  missingMessages,
  passwordRequests,
  ...INDEX_TABLES,
].map((table) => getTableName(table));
const MAX_NAMED = 3;

export async function requireEmpty(db: Database): Promise<void> {
  const filled: string[] = [];
  for (const table of (await siteTables(db)).filter(({ name }) => !BOOKKEEPING.includes(name)))
    if ((await db.execute(sql`select from ${quotedList([table])} limit 1`)).length > 0) filled.push(nameOf(table));
  if (filled.length === 0) return;
  const named = filled.slice(0, MAX_NAMED).join(", ") + (filled.length > MAX_NAMED ? " and more" : "");
  throw new AlmanacError(
    "conflict",
    `Nothing was restored: the database has content, in ${named}. Add --force to replace all of it.`,
  );
}

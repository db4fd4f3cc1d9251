import { sql } from "drizzle-orm";
import { keepOriginals } from "../../features/media/keep-originals";
import type { Engine } from "../../model/types";
import { connectSession } from "../../store/database/connect";
import type { Database } from "../../store/database/database";
import { checkServer } from "../../store/database/migrate";

/** A site whose database may be empty, or at any migration. */
export type Site = Omit<Engine, "db"> & {
  /** Past any pooler. */
  directUrl: string;
};

export type OnProgress = (step: string, done: number, total: number) => void;

const SETTINGS = {
  // Values are spelled exactly, and the same on every server.
  extra_float_digits: "3",
  IntervalStyle: "postgres",
  // A policy that would hide rows is then an error.
  row_security: "off",
  statement_timeout: "0",
  lock_timeout: "0",
  transaction_timeout: "0",
  idle_session_timeout: "0",
  idle_in_transaction_session_timeout: "0",
};

/** A connection of its own, on which backups and restores take turns, and during which no upload's bytes are removed. */
export async function inSession<Result>(site: Site, work: (db: Database) => Promise<Result>): Promise<Result> {
  const { db, close } = connectSession(site.directUrl);
  try {
    await checkServer(db, site.directUrl);
    // Not every version of Postgres has all of them.
    await db.execute(sql`
      select set_config(key, value, false) from json_each_text(${JSON.stringify(SETTINGS)}::text::json)
      where current_setting(key, true) is not null`);
    await keepOriginals(db);
    return await work(db);
  } finally {
    await close();
  }
}

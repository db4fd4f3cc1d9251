import { sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { errorCode } from "../../base/errors/error-code";
import type { Database } from "../../store/database/database";
import { lockForTransaction } from "../../store/database/locks";
import { quotedList, siteTables } from "./site-relations";

/** Under the second after which Postgres looks for a deadlock, and might end a visitor's request over it. */
const WAIT_MS = 400;
const ATTEMPTS = 150;
const GAVE_WAY = ["55P03", "40P01"];

/** Takes every table for the rest of the transaction. Other processes wait, and then find the restored site. */
export async function lockSite(tx: Database): Promise<void> {
  for (const subject of ["migrate", "prepare"]) await lockForTransaction(tx, subject);
  const tables = await siteTables(tx);
  if (tables.length === 0) return;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      // Others lock tables in any order. Rolling back lets go of those taken so far.
      return await tx.transaction(async (trial) => {
        await trial.execute(sql.raw(`set local lock_timeout = ${WAIT_MS}`));
        await trial.execute(sql`lock table ${quotedList(tables)} in access exclusive mode`);
        await trial.execute(sql`set local lock_timeout = 0`);
      });
    } catch (error) {
      if (!GAVE_WAY.includes(errorCode(error) ?? "")) throw error;
    }
  }
  throw new AlmanacError(
    "conflict",
    "Nothing was restored: another process has kept a transaction open for a minute. Stop it, and try again.",
  );
}

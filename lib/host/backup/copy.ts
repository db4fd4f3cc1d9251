import { pipeline } from "node:stream/promises";
import type { Sql } from "postgres";
import type { Database } from "../../store/database/database";
import { quote, quoted, type SiteTable } from "./site-relations";

/** Postgres sends each row by itself, and compressing them one by one is many times slower. */
const CHUNK_BYTES = 64 * 1024;

/** Drizzle has no COPY, so it goes to the driver's side of the same transaction. */
const driverOf = (tx: Database): Sql => (tx._.session as unknown as { client: Sql }).client;

const target = (table: SiteTable): string =>
  table.columns.length > 0 ? `${quoted(table)} (${table.columns.map(quote).join(", ")})` : quoted(table);

/** A table's rows in the text format of COPY, which every version of Postgres reads. */
export async function* copyOut(tx: Database, table: SiteTable): AsyncGenerator<Uint8Array> {
  const rows: AsyncIterable<Buffer> = await driverOf(tx)
    .unsafe(`copy ${target(table)} to stdout`)
    .readable();
  let [held, size] = [[] as Buffer[], 0];
  for await (const row of rows) {
    held.push(row);
    if ((size += row.length) < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  yield Buffer.concat(held);
}

export async function copyIn(tx: Database, table: SiteTable, rows: AsyncIterable<Uint8Array>): Promise<void> {
  await pipeline(
    rows,
    await driverOf(tx)
      .unsafe(`copy ${target(table)} from stdin`)
      .writable(),
  );
}

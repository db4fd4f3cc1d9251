import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { sql } from "drizzle-orm";
import writeSheet from "write-excel-file/node";
import { authors, books } from "../db/schema";
import type { Context } from "../lib";
import { revisions } from "../lib/schema/tables";
import { booksCsv } from "./catalogue";
import { number, table } from "./timing";
import type { Measured, Step } from "./transfer-step";

const SIZES = [10_000, 100_000];
/** Without a limit, the peak would show how late the garbage collector comes, not what is held. */
const HEAP_MB = 96;

const STEPS: Record<string, Step> = {
  "Import CSV: new books and their authors": { path: "books.csv", choices: { publish: true } },
  "Import XLSX: a new price for each, by ISBN": { path: "prices.xlsx", choices: { key: "isbn" }, outcome: "changed" },
  "Export CSV": { path: "export.csv", format: "csv" },
  "Export XLSX": { path: "export.xlsx", format: "xlsx" },
  "Export JSON": { path: "export.json", format: "json" },
  "Import that JSON by id: nothing changes": { path: "export.json", choices: { key: "id" }, outcome: "unchanged" },
};

async function run(step: Step, databaseUrl: string): Promise<Measured> {
  const script = fileURLToPath(new URL("transfer-step.ts", import.meta.url));
  const flags = [`--max-old-space-size=${HEAP_MB}`, "--import", "tsx", script, JSON.stringify(step)];
  const { stdout } = await promisify(execFile)(process.execPath, flags, {
    env: { ...process.env, DATABASE_URL: databaseUrl },
  });
  return JSON.parse(stdout) as Measured;
}

export async function measureTransfer({ db }: Context, folder: string, databaseUrl: string): Promise<string> {
  const lines = Object.entries(STEPS).map(([name, step]) => ({ step, cells: [name] }));
  for (const size of SIZES) {
    await db.execute(sql`truncate ${books}, ${authors}, ${revisions}`);
    await writeFile(join(folder, "books.csv"), booksCsv(size));
    // This writer shares its strings, as Excel does.
    const prices = Array.from({ length: size }, (_, n) => [String(9_780_000_000_000 + n), `Book ${n}`, 4.5 + (n % 40)]);
    await writeSheet([["isbn", "title", "price"], ...prices]).toFile(join(folder, "prices.xlsx"));
    for (const { step, cells } of lines) {
      const { ms, rows, peakBytes } = await run({ ...step, path: join(folder, step.path) }, databaseUrl);
      if (rows !== size) throw new Error(`${cells[0]} came to ${rows} rows of ${size}.`);
      cells.push(`${number(ms / 1000)} s, ${number(peakBytes / 2 ** 20)} MiB`);
      console.error(`${cells[0]}, ${number(size)} rows: ${cells.at(-1)}`);
    }
  }
  const heading = ["Time, peak memory", ...SIZES.map((size) => `${number(size)} rows`)];
  return table(
    heading,
    lines.map(({ cells }) => cells),
  );
}

// Measures reads, an import and planning in a temporary embedded database, and prints a Markdown table.
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import config from "../almanac.config";
import { books } from "../db/schema";
import { type Context, reader, systemActor } from "../lib";
import { requireResource } from "../lib/config/find-resource";
import { listHeadlines } from "../lib/content/headlines";
import { importTable } from "../lib/import/import-table";
import { openEngine } from "../lib/runtime/open-engine";
import { readSettings } from "../lib/runtime/settings";
import { Shutdown } from "../lib/runtime/shutdown";
import { addBooks, booksCsv } from "./catalogue";
import { measureMessages } from "./messages";
import { measurePlanning } from "./planning";
import { medianTime, number, timed } from "./timing";

const SIZES = [10_000, 100_000];
const IMPORTED = 10_000;

const locale = "de-DE";
const resource = requireResource(config, "books");

const READS: Record<string, (context: Context) => Promise<unknown>> = {
  "First 24 by title": (context) => reader(context, books).list({ locale, orderBy: "title" }),
  "One record": (context) => reader(context, books).get(5000, { locale }),
  "Admin list, first 24 by title": (context) => listHeadlines(context, resource, { locale, orderBy: "title" }),
  "Search that finds nothing": (context) => reader(context, books).list({ locale, orderBy: "title", search: "zebra" }),
  Count: (context) => reader(context, books).count({ locale }),
};

async function measure(context: Context): Promise<void> {
  console.error(`Importing ${number(IMPORTED)} books.`);
  const file = Buffer.from(booksCsv(IMPORTED));
  const importMs = await timed(() => importTable(context, resource, file, { publish: true }));
  console.error("Planning a campaign on them.");
  const planning = await measurePlanning(context, resource);
  await context.db.execute(sql`truncate ${books}`);

  const rows = Object.entries(READS).map(([name, read]) => ({ read, cells: [name] }));
  for (const [step, size] of SIZES.entries()) {
    console.error(`Reading among ${number(size)} records.`);
    await addBooks(context.db, (SIZES[step - 1] ?? 0) + 1, size, context.now());
    for (const { read, cells } of rows) cells.push(`${number(await medianTime(() => read(context)))} ms`);
  }

  const [server] = await context.db.execute<{ server_version: string }>(sql`show server_version`);
  const heading = ["Median, from call to result", ...SIZES.map((size) => `${number(size)} records`)];
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, Postgres ${server?.server_version}`,
  );
  console.log(`Reads are in ${locale} with fallback. A record has 3 versions, and every second one is translated.\n`);
  for (const cells of [heading, heading.map(() => "---"), ...rows.map((row) => row.cells)]) {
    console.log(`| ${cells.join(" | ")} |`);
  }
  console.log(`\nImport of ${number(IMPORTED)} books with their authors: ${number(importMs / 1000)} s`);
  console.log(
    ["", "| An event with a version of each of those books | Time |", "| --- | --- |", ...planning].join("\n"),
  );
}

const shutdown = new Shutdown();
shutdown.onSignals(() => false);
try {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const dataDir = await shutdown.manage(mkdtemp(join(tmpdir(), "almanac-bench-")), (folder) =>
    rm(folder, { recursive: true }),
  );
  const settings = readSettings(root, { ALMANAC_DATA_DIR: dataDir });
  const { engine, databaseUrl } = await openEngine({ root, config, settings }, shutdown);
  const context = { ...engine, actor: systemActor("Benchmark") };
  const isWanted = (part: string): boolean => process.argv.length < 3 || process.argv.includes(part);
  if (isWanted("content")) await measure(context);
  if (isWanted("messages")) {
    const rows = await measureMessages(context, dataDir, databaseUrl);
    console.log(["", "| 20,000 keys in five locales | Time |", "| --- | --- |", ...rows].join("\n"));
  }
} finally {
  await shutdown.run();
}

// Measures the site in a scratch database, and prints Markdown tables.
import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Argument, Command } from "commander";
import { sql } from "drizzle-orm";
import config from "../almanac.config";
import { type Context, systemActor } from "../lib";
import { locateDatabase } from "../lib/host/runtime/locate-database";
import { openEngine } from "../lib/host/runtime/open-engine";
import { readSettings } from "../lib/host/runtime/settings";
import { Shutdown } from "../lib/host/runtime/shutdown";
import { connect } from "../lib/store/database/connect";
import { addAuthors, addBooks } from "./catalogue";
import { measureScale } from "./delivery/scale";
import { BOOKS } from "./delivery/scenarios";
import { type DeliveryOptions, measureThroughput } from "./delivery/throughput";
import { measureMemory } from "./memory";
import { measureMessages } from "./messages";
import { measurePlanning } from "./planning";
import { measureTransfer } from "./transfer";

interface Bench {
  context: Context;
  databaseUrl: string;
  dataDir: string;
  options: DeliveryOptions;
}

async function seeded(bench: Bench): Promise<Bench> {
  const { db, now } = bench.context;
  await addAuthors(db);
  await addBooks(db, 1, BOOKS, now());
  return bench;
}

const PARTS: Record<string, (bench: Bench, another: () => Promise<Bench>) => Promise<string>> = {
  delivery: (bench) => seeded(bench).then(() => measureThroughput(bench.context, bench.databaseUrl, bench.options)),
  scale: async (bench, another) => measureScale(await seeded(bench), await seeded(await another()), bench.options),
  planning: ({ context }) => measurePlanning(context),
  messages: ({ context, dataDir, databaseUrl }) => measureMessages(context, dataDir, databaseUrl),
  memory: ({ context }) => measureMemory(context),
  transfer: ({ context, dataDir, databaseUrl }) => measureTransfer(context, dataDir, databaseUrl),
};

async function scratchDatabase(serverUrl: string, shutdown: Shutdown): Promise<string> {
  const name = `almanac_bench_${randomUUID().slice(0, 8)}`;
  const { client, close } = connect(serverUrl, { max: 1 });
  shutdown.add(close);
  await shutdown.manage(
    client`create database ${client(name)}`,
    () => client`drop database ${client(name)} with (force)`,
  );
  return Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
}

const command = new Command("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(PARTS)).default(Object.keys(PARTS), "all"))
  .option("--postgres <url>", "a server on which to make the scratch database (default: an embedded one)")
  .option("--peer <url>", "a running Payload with the same data, to measure too")
  .option("--peer-login <email:password>", "its user", "bench@example.com:benchmark-only")
  .option("--seconds <n>", "the length of a run, and of the warm-up", Number, 5)
  .option("--runs <n>", "how many runs a median is taken of", Number, 3)
  .parse();
const options = command.opts<DeliveryOptions & { postgres?: string }>();
const root = fileURLToPath(new URL("..", import.meta.url));

async function openBench(shutdown: Shutdown): Promise<Bench> {
  const dataDir = await shutdown.manage(mkdtemp(join(tmpdir(), "almanac-bench-")), (folder) =>
    rm(folder, { recursive: true }),
  );
  process.env.ALMANAC_DATA_DIR = dataDir;
  const DATABASE_URL = options.postgres && (await scratchDatabase(options.postgres, shutdown));
  const settings = readSettings(root, { ALMANAC_DATA_DIR: dataDir, DATABASE_URL });
  const database = await locateDatabase(settings, shutdown);
  const { engine } = await openEngine({ root, config, settings }, database, shutdown);
  const { databaseUrl } = database;
  return { context: { ...engine, actor: systemActor("Benchmark") }, databaseUrl, dataDir, options };
}

for (const [position, part] of (command.processedArgs[0] as string[]).entries()) {
  const shutdown = new Shutdown();
  shutdown.onSignals(() => false);
  try {
    const bench = await openBench(shutdown);
    const [server] = await bench.context.db.execute<{ server_version: string }>(sql`show server_version`);
    if (position === 0)
      console.log(
        `${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, Postgres ${server?.server_version}`,
      );
    console.log(`\n${await PARTS[part]?.(bench, () => openBench(shutdown))}`);
  } finally {
    await shutdown.run();
  }
}

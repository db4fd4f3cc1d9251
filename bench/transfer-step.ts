// One import or export, in a process of its own so that the memory is its alone. Prints what it measured as JSON.
import { open } from "node:fs/promises";
import config from "../almanac.config";
import { systemActor } from "../lib";
import { exportRecords } from "../lib/features/export/export-records";
import type { RecordFormat } from "../lib/features/export/formats";
import { importTable } from "../lib/features/import/import-table";
import type { ImportChoices } from "../lib/features/import/options";
import { openStorage } from "../lib/host/runtime/open-storage";
import { readSettings } from "../lib/host/runtime/settings";
import { requireResource } from "../lib/model/config/find-resource";
import { connect } from "../lib/store/database/connect";
import { timed } from "./timing";

export interface Step {
  path: string;
  /** Set for an export. */
  format?: RecordFormat;
  choices?: ImportChoices;
  /** The count in an import's report that every row must end up in. */
  outcome?: "created" | "changed" | "unchanged";
}

export interface Measured {
  ms: number;
  rows: number;
  peakBytes: number;
}

const { path, format, choices, outcome = "created" } = JSON.parse(process.argv[2] ?? "") as Step;
const { db, close } = connect(process.env.DATABASE_URL ?? "");
const storage = openStorage(readSettings(process.cwd(), process.env));
const context = { config, root: process.cwd(), db, storage, now: () => new Date(), actor: systemActor("Benchmark") };
const resource = requireResource(config, "books");
const file = await open(path, format ? "w" : "r");

let [rows, peakBytes] = [0, 0];
const sampling = setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), 10);
const ms = await timed(async () => {
  rows = format
    ? await exportRecords(context, resource, { format, selection: { orderBy: "title" } }, (piece) =>
        file.appendFile(piece),
      )
    : (await importTable(context, resource, file, choices))[outcome];
});
clearInterval(sampling);
await Promise.all([file.close(), close()]);
console.log(JSON.stringify({ ms, rows, peakBytes } satisfies Measured));

// Adds this release's backup to those that every later one must open: npx tsx test/backup/make-fixture.ts
import { existsSync } from "node:fs";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import config from "../../almanac.config";
import { systemActor } from "../../lib";
import { backUp } from "../../lib/host/backup/back-up";
import { locateDatabase } from "../../lib/host/runtime/locate-database";
import { openEngine } from "../../lib/host/runtime/open-engine";
import { readSettings } from "../../lib/host/runtime/settings";
import { Shutdown } from "../../lib/host/runtime/shutdown";
import { version } from "../../package.json";
import { FIXTURES, ROOT } from "../support/paths";
import { addSampleContent } from "./sample-content";

const file = join(FIXTURES, "backups", `${version}.zip`);
if (existsSync(file)) throw new Error(`${file} exists. The backup of a release is never made again.`);

const shutdown = new Shutdown();
const dataDir = await mkdtemp(join(tmpdir(), "almanac-fixture-"));
shutdown.add(() => rm(dataDir, { recursive: true }));
try {
  const settings = readSettings(ROOT, { ALMANAC_DATA_DIR: dataDir });
  const database = await locateDatabase(settings, shutdown);
  const { engine } = await openEngine({ root: ROOT, config, settings }, database, shutdown);
  const { directUrl } = database;
  await addSampleContent({ ...engine, actor: systemActor("Fixture") });
  await backUp({ ...engine, directUrl }, file);
  await chmod(file, 0o644);
  console.log(file);
} finally {
  await shutdown.run();
}

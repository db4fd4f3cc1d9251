// Breaks real servers on scratch data, checks what must hold, and prints Markdown tables.
import { execFileSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { table } from "../bench/timing";
import { Shutdown } from "../lib/host/runtime/shutdown";
import { type Scenario, Trial } from "./rig/trial";
import { editors } from "./scenarios/editors";
import { fullDisk } from "./scenarios/full-disk";
import { killBoth } from "./scenarios/kill-both";
import { killPostgres } from "./scenarios/kill-postgres";
import { killServer } from "./scenarios/kill-server";
import { outage } from "./scenarios/outage";
import { twoMigrations } from "./scenarios/two-migrations";
import { twoStarts } from "./scenarios/two-starts";

const SCENARIOS = {
  "kill-server": killServer,
  "kill-postgres": killPostgres,
  "kill-both": killBoth,
  outage,
  "full-disk": fullDisk,
  "two-starts": twoStarts,
  "two-migrations": twoMigrations,
  editors,
} satisfies Record<string, Scenario>;

function positive(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1.");
}

const command = new Command("npm run faults --")
  .addArgument(new Argument("[scenarios...]").choices(Object.keys(SCENARIOS)).default(Object.keys(SCENARIOS), "all"))
  .option("--rounds <n>", "kills of each kind; the other scenarios grow with it", positive, 20)
  .option("--seed <n>", "decides the moments of the kills and the editors' choices (default: a new one)", positive)
  .parse();
const { rounds, seed = randomInt(1, 1_000_000) } = command.opts<{ rounds: number; seed?: number }>();

// Built beforehand, so that no start that is timed includes it.
execFileSync(process.execPath, ["bin/almanac.mjs", "build"], { stdio: "inherit" });
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, ${rounds} rounds, seed ${seed}`);

const shutdown = new Shutdown();
shutdown.onSignals(() => false);

for (const name of command.processedArgs[0] as (keyof typeof SCENARIOS)[]) {
  if (shutdown.hasBegun) break;
  const trial = new Trial(await mkdtemp(join(tmpdir(), "almanac-faults-")), rounds, seed);
  shutdown.add(() => trial.shutdown.run());
  trial.shutdown.add(() => rm(trial.folder, { recursive: true }));
  // Under root, Postgres runs as another user.
  await chmod(trial.folder, 0o755);
  await SCENARIOS[name](trial).catch((error: Error) => trial.check(false, `It could not go on: ${error.stack}`));
  await trial.shutdown.run();

  console.log(`\n${table([name, "Result"], trial.figures())}`);
  for (const [violation, times] of trial.violations) console.log(`VIOLATION (${times}×): ${violation}`);
  if (trial.violations.size > 0) {
    console.error(`The servers' last lines:\n${trial.serverLog}`);
    process.exitCode = 1;
  }
}

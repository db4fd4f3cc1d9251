import { join } from "node:path";
import { runningPostmaster } from "../../lib/store/database/embedded/postmaster";
import { killUnderLoad } from "../load/kill-under-load";
import { ask, isOk } from "../rig/client";
import { signal } from "../rig/postgres";
import { type Scenario, until } from "../rig/trial";

/** The embedded Postgres dies under a running server: in turn the postmaster alone, whose workers linger, and all of it. */
export const killPostgres: Scenario = (trial) => {
  let killed: number | undefined;
  return killUnderLoad(trial, {
    rounds: trial.rounds,
    status: 503,
    strike({ postgres }, attempt) {
      [killed] = postgres;
      signal(attempt % 2 === 0 ? postgres.slice(0, 1) : postgres, "SIGKILL");
    },
    async recover(site) {
      await until("the server has started Postgres again", () => {
        const postmaster = runningPostmaster(join(trial.folder, "postgres"));
        return Boolean(postmaster?.ready) && postmaster?.pid !== killed;
      });
      await until("the server is ready", async () => isOk(await ask(`${site.url}/api/health`)));
      return site;
    },
  });
};

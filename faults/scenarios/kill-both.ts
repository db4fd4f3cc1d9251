import { killUnderLoad } from "../load/kill-under-load";
import { NO_ANSWER } from "../rig/client";
import { signal } from "../rig/postgres";
import { startSite } from "../rig/server";
import type { Scenario } from "../rig/trial";

/** The server and all of Postgres die together, as when their container is killed. */
export const killBoth: Scenario = (trial) =>
  killUnderLoad(trial, {
    rounds: trial.fewRounds,
    status: NO_ANSWER,
    strike({ site, postgres }) {
      site.child.kill("SIGKILL");
      signal(postgres, "SIGKILL");
    },
    recover: ({ ended }) => ended.then(() => startSite(trial)),
  });

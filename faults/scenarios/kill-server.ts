import { killUnderLoad } from "../load/kill-under-load";
import { NO_ANSWER } from "../rig/client";
import { startSite } from "../rig/server";
import type { Scenario } from "../rig/trial";

/** The server dies, and the next one finds its Postgres still running. */
export const killServer: Scenario = (trial) =>
  killUnderLoad(trial, {
    rounds: trial.rounds,
    status: NO_ANSWER,
    strike: ({ site }) => site.child.kill("SIGKILL"),
    recover: ({ ended }) => ended.then(() => startSite(trial)),
  });

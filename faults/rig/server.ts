import config from "../../almanac.config";
import type { Credentials } from "../../bench/delivery/scenarios";
import { type Launched, launch, siteCredentials, siteLaunch } from "../../bench/delivery/servers";
import { systemActor } from "../../lib";
import { openStorage } from "../../lib/host/runtime/open-storage";
import { connect } from "../../lib/store/database/connect";
import { freePort } from "../../lib/store/database/free-port";
import type { Trial } from "./trial";

export interface Site extends Launched {
  errors: () => string;
  stop: (signal?: NodeJS.Signals) => Promise<unknown>;
}

const KEPT_LOG_CHARACTERS = 3000;

/** Runs what `npm start` runs. Its data directory is the trial's own, unless the variables name one. */
export async function launchSite(trial: Trial, variables: Record<string, string>, port?: number): Promise<Site> {
  const server = launch(
    siteLaunch({ ALMANAC_DATA_DIR: trial.folder, ...variables }),
    port ?? (await freePort()),
    "pipe",
  );
  let errors = "";
  server.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_LOG_CHARACTERS);
    trial.serverLog = (trial.serverLog + text).slice(-KEPT_LOG_CHARACTERS);
  });
  // Some starts are meant to fail.
  server.ready.catch(() => {});
  const stop = (signal?: NodeJS.Signals): Promise<unknown> => (server.child.kill(signal), server.ended);
  trial.shutdown.add(() => stop("SIGKILL"));
  return { ...server, errors: () => errors, stop };
}

export async function startSite(trial: Trial, variables: Record<string, string> = {}): Promise<Site> {
  const site = await launchSite(trial, variables);
  await site.ready;
  return site;
}

/** An admin's token and session. */
export async function signIn(trial: Trial, site: Site, databaseUrl: string): Promise<Credentials> {
  const { db, close } = connect(databaseUrl, { max: 1 });
  const storage = openStorage({ s3: undefined, dataDir: trial.folder });
  const context = { config, root: process.cwd(), db, storage, now: () => new Date(), actor: systemActor("Faults") };
  return siteCredentials(context, site).finally(close);
}

import { checkOwnAddress, leadsToLocalAddress } from "../../base/domains/check-domains";
import { log } from "../../base/logging/log";
import { ADMIN_PATH, withBase } from "../../base/network/mount-paths";
import { isProbe, noting } from "../../features/messages/sightings";
import { recordFileSources } from "../../features/messages/workbench/file-sources";
import { encryptAppKeysAnew } from "../../features/sign-in/app-keys";
import { issueSetupToken } from "../../features/users/first-admin";
import { encryptSecrets, LOCKED_ADVICE, lockedEndpoints } from "../../features/webhooks/secrets";
import { messageHooks } from "../../formats/messages/format/hooks";
import { watchHosts } from "../../http/domains/place";
import { watchPeers } from "../../http/guards/peer";
import type { Engine } from "../../model/types";
import type { Connection } from "../../store/database/connect";
import { fillNewDatabase } from "./first-start";
import { guessedUrlWarning } from "./mail-settings";
import { type DatabaseAddress, openEngine } from "./open-engine";
import { openServer } from "./open-server";
import type { Project } from "./project";
import type { RunningServer } from "./running-server";
import type { Shutdown } from "./shutdown";

async function settleWebhookSecrets(engine: Engine): Promise<void> {
  if ((await encryptSecrets(engine)) > 0)
    log.warn(
      "Webhook secrets were left as they are, since the site's secret is new and may not last. Set ALMANAC_SECRET.",
    );
  const webhooks = (await lockedEndpoints(engine)).map(({ name }) => name);
  if (webhooks.length > 0)
    log.error(
      { webhooks },
      `These webhooks send nothing, since the site's secret does not open theirs. ${LOCKED_ADVICE}`,
    );
}

/** All that a process needs to serve a site, whichever server it runs. */
export async function openSite(
  project: Project,
  database: DatabaseAddress,
  shutdown: Shutdown,
  { dev }: { dev: boolean },
): Promise<RunningServer & Pick<Connection, "wasLostSince">> {
  const { settings } = project;
  log.level = settings.logLevel;
  checkOwnAddress(project.config, settings.url);
  if (leadsToLocalAddress(project.config, settings.url))
    log.warn(`Links from the domains to the admin and to other locales lead to ${settings.url}. Set ALMANAC_URL.`);
  const { engine, client, wasLostSince } = await openEngine(project, database, shutdown);
  const secret = (await engine.secrets()).current;
  await settleWebhookSecrets(engine);
  await encryptAppKeysAnew(engine.db, await engine.secrets());
  if (await fillNewDatabase(engine, settings.demo)) console.error("Filled the new database with the demo content.");
  if (settings.mail?.isSiteUrlGuessed) log.warn(guessedUrlWarning(settings.mail));
  let notes = 0;
  const messageOptions = { watchFiles: dev, onNote: () => notes++ };
  const server = await openServer(
    { engine, client, directUrl: database.directUrl, settings, messageOptions },
    shutdown,
  );
  messageHooks.onMissing = (locale, key, defaultText) => void server.messages.store.missing(locale, key, defaultText);
  messageHooks.markOf = (key, formats) => (isProbe(formats) ? noting({ key }) : undefined);
  await recordFileSources(engine, server.messages);
  if (notes > 0) console.error(`Notes on the files in locales/: ${notes}. "npx almanac i18n check" lists them.`);
  watchHosts(project.config, settings);
  const addressOf = watchPeers(settings.trustedProxies);
  const state = { renders: new Map(), hasWorker: settings.worker, isFronted: false, isStopping: false };
  return { ...server, ...state, secret, addressOf, wasLostSince, directUrl: database.directUrl };
}

/** Has the link that creates the first admin, while there is none. */
export async function greeting({ settings: { url } }: Project, { engine }: RunningServer): Promise<string> {
  const admin = url + withBase(ADMIN_PATH);
  const lines = ["Almanac is ready.", "", `  Site   ${url}${withBase("/").slice(0, -1)}`, `  Admin  ${admin}`, ""];
  const token = await issueSetupToken(engine);
  if (token) {
    lines.push("Create the first admin with this link. It works once, within a day:", "");
    lines.push(`  ${admin}/setup?token=${token}`, "");
  }
  return lines.join("\n");
}

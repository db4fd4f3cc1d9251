import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import nextEnv from "@next/env";
import { issueSetupToken } from "../access/first-admin";
import { REQUEST_PATH_HEADER } from "../admin/paths";
import { storedSecret } from "../database/secrets";
import { guarded } from "../guards/guarded";
import { captureConsole } from "../logging/capture-console";
import { log } from "../logging/log";
import { messageHooks } from "../messages/format/hooks";
import { isProbe, noting } from "../messages/sightings";
import { recordFileSources } from "../messages/workbench/file-sources";
import { startWebhooks } from "../webhooks/worker";
import { answeringApiWrites } from "./api-writes";
import { builtConfigVariable, ensureBuilt } from "./build";
import { drainingBodies } from "./drain-bodies";
import { fillNewDatabase } from "./first-start";
import { inFrontOf } from "./front";
import { listen } from "./listen";
import { loggingRequests } from "./log-requests";
import { openEngine } from "./open-engine";
import { openServer } from "./open-server";
import type { Project } from "./project";
import { reportingOutages } from "./report-outages";
import { shareServer } from "./running-server";
import type { Shutdown } from "./shutdown";

function greeting(url: string, setupToken: string | undefined): string {
  const lines = ["Almanac is ready.", "", `  Site   ${url}`, `  Admin  ${url}/admin`, ""];
  if (setupToken) {
    lines.push("Create the first admin with this link. It works once, within a day:", "");
    lines.push(`  ${url}/admin/setup?token=${setupToken}`, "");
  }
  return lines.join("\n");
}

/** Takes the port, opens the database, builds if need be, and serves Next from this process. */
export async function serve(project: Project, shutdown: Shutdown, { dev }: { dev: boolean }): Promise<void> {
  const { root, settings } = project;
  log.level = settings.logLevel;
  // On a large machine, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  // If the log's reader goes away, Next would report the failed write to the same log, without end.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const listener = await listen(settings);
  const { engine, client, wasLostSince, directUrl } = await openEngine(project, shutdown);
  if (await fillNewDatabase(engine, settings.demo)) console.error("Filled the new database with the demo content.");
  let notes = 0;
  const messageOptions = { watchFiles: dev, onNote: () => notes++ };
  const server = await openServer({ engine, client, directUrl, settings, messageOptions }, shutdown);
  shareServer(server);
  messageHooks.onMissing = (locale, key, defaultText) => void server.messages.store.missing(locale, key, defaultText);
  messageHooks.markOf = (key, formats) => (isProbe(formats) ? noting({ key }) : undefined);
  await recordFileSources(engine, server.messages);
  if (notes > 0) console.error(`Notes on the files in locales/: ${notes}. "npx almanac i18n check" lists them.`);
  if (!dev) await ensureBuilt(project, shutdown);

  // Next reads these from the environment.
  const settled = {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    ALMANAC_SECRET: settings.secret ?? (await storedSecret(settings.dataDir, "session-secret")),
    ...(!dev && (await builtConfigVariable(project))),
  };
  Object.assign(process.env, settled);
  // Next resets the environment to its first state whenever it reads the .env files again.
  nextEnv.updateInitialEnv(settled);
  process.chdir(root);

  // Before Next wraps the console. Under hot reload, a developer wants the whole error.
  if (!dev) captureConsole();
  const { default: next } = await import("next");
  const app = next({ dev, dir: root, hostname: settings.host, port: settings.port, httpServer: listener.server });
  await app.prepare();
  if (dev) shutdown.add(() => app.close());
  const handleInNext = app.getRequestHandler();
  const setupToken = await issueSetupToken(engine);
  const toNext = reportingOutages((request, response) => {
    request.headers[REQUEST_PATH_HEADER] = request.url;
    void handleInNext(request, response);
  }, wasLostSince);
  // Under hot reload, this process's own copy of the configuration goes out of date, so Next answers everything.
  const routes = drainingBodies(dev ? toNext : answeringApiWrites(toNext, server.engine, settings.url));
  const handle = guarded(routes, { ...settings, policySources: engine.config.contentSecurityPolicy, dev });
  listener.serve(dev ? handle : loggingRequests(inFrontOf(handle, server)));
  shutdown.add(startWebhooks(engine, directUrl));
  shutdown.add(async () => {
    server.isStopping = true;
    if (settings.drainSeconds > 0) log.info({ seconds: settings.drainSeconds }, "No longer ready, and about to stop.");
    await setTimeout(settings.drainSeconds * 1000);
    await listener.close();
  });
  console.log(greeting(settings.url, setupToken));
}

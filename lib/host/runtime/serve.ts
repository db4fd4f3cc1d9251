import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import nextEnv from "@next/env";
import { captureConsole } from "../../base/logging/capture-console";
import { log } from "../../base/logging/log";
import { startWorkers } from "../../features/queue/workers";
import { placeFinder } from "../../http/domains/place";
import { guarded } from "../../http/guards/guarded";
import { answeringApiWrites } from "./api-writes";
import { builtConfigVariable, ensureBuilt } from "./build";
import { drainingBodies } from "./drain-bodies";
import { inFrontOf } from "./front";
import { listen } from "./listen";
import { locateDatabase } from "./locate-database";
import { loggingRequests } from "./log-requests";
import { greeting, openSite } from "./open-site";
import type { Project } from "./project";
import { reportingOutages } from "./report-outages";
import { shareServer } from "./running-server";
import type { Shutdown } from "./shutdown";

/** As much of Next as serving needs. The engine does not import it, so the command is given it. */
export type LoadNext = () => Promise<
  (options: { dev: boolean; dir: string; hostname: string; port: number; httpServer: Server }) => {
    prepare(): Promise<void>;
    close(): Promise<void>;
    getRequestHandler(): (request: IncomingMessage, response: ServerResponse) => Promise<void>;
  }
>;

/** Takes the port, opens the database, builds if need be, and serves Next from this process. */
export async function serve(
  project: Project,
  shutdown: Shutdown,
  { dev, loadNext }: { dev: boolean; loadNext: LoadNext },
): Promise<void> {
  const { root, settings } = project;
  // On a large machine, V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  // If the log's reader goes away, Next would report the failed write to the same log, without end.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const listener = await listen(settings);
  const database = await locateDatabase(settings, shutdown);
  const { wasLostSince, ...opened } = await openSite(project, database, shutdown, { dev });
  const server = shareServer({ ...opened, isFronted: true });
  const { engine } = server;
  if (!dev) await ensureBuilt(project, shutdown);

  // Next reads these from the environment.
  const settled = {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    ...(!dev && (await builtConfigVariable(project))),
  };
  Object.assign(process.env, settled);
  // Next resets the environment to its first state whenever it reads the .env files again.
  nextEnv.updateInitialEnv(settled);
  process.chdir(root);

  // Before Next wraps the console. Under hot reload, a developer wants the whole error.
  if (!dev) captureConsole();
  const next = await loadNext();
  const app = next({ dev, dir: root, hostname: settings.host, port: settings.port, httpServer: listener.server });
  await app.prepare();
  if (dev) shutdown.add(() => app.close());
  const handleInNext = app.getRequestHandler();
  const toNext = reportingOutages((request, response) => void handleInNext(request, response), wasLostSince);
  // Under hot reload, this process's own copy of the configuration goes out of date, so Next answers everything.
  // Without a worker, its route runs the queue after each write.
  const routes = drainingBodies(
    dev || !settings.worker ? toNext : answeringApiWrites(toNext, server.engine, settings.url),
  );
  const placeOf = placeFinder(engine.config, settings);
  const handle = guarded(routes, {
    ...settings,
    placeOf,
    policySources: engine.config.contentSecurityPolicy,
    frontEnds: engine.config.frontEnds,
    dev,
  });
  listener.serve(dev ? handle : loggingRequests(inFrontOf(handle, server, placeOf)));
  if (settings.worker) shutdown.add(startWorkers(engine, database.directUrl));
  shutdown.add(async () => {
    server.isStopping = true;
    if (settings.drainSeconds > 0) log.info({ seconds: settings.drainSeconds }, "No longer ready, and about to stop.");
    await setTimeout(settings.drainSeconds * 1000);
    await listener.close();
  });
  console.log(await greeting(project, server));
}

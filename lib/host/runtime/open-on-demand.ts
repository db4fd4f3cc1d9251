import { hideQueries } from "../../base/logging/capture-console";
import { startWorkers } from "../../features/queue/workers";
import type { Config } from "../../model/types";
import { holdEmbeddedDatabase } from "./hold-database";
import { externalDatabase } from "./open-engine";
import { greeting, openSite } from "./open-site";
import type { RunningServer } from "./running-server";
import { readSettings } from "./settings";
import { Shutdown } from "./shutdown";

/** Opens a site inside a server of Next's own, at its first request. Next ends the process, so nothing here does. */
export async function openOnDemand(config: Config): Promise<RunningServer> {
  const root = process.cwd();
  const project = { root, config, settings: readSettings(root, process.env) };
  const dev = process.env.NODE_ENV === "development";
  const undo = new Shutdown();
  try {
    const database = externalDatabase(project.settings) ?? (await holdEmbeddedDatabase(project, undo));
    const server = await openSite(project, database, undo, { dev });
    if (!dev) hideQueries();
    if (server.hasWorker) undo.add(startWorkers(server.engine, database.directUrl));
    console.log(await greeting(project, server));
    return server;
  } catch (error) {
    await undo.run();
    throw error;
  }
}

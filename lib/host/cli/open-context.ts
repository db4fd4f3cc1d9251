import { systemActor } from "../../model/access/context";
import type { Context } from "../../model/types";
import { locateDatabase } from "../runtime/locate-database";
import { openEngine } from "../runtime/open-engine";
import type { Project } from "../runtime/project";
import type { Shutdown } from "../runtime/shutdown";

export async function openContext(
  project: Project,
  shutdown: Shutdown,
  options?: { checkLocales: boolean },
): Promise<Context> {
  const { engine } = await openEngine(project, await locateDatabase(project.settings, shutdown), shutdown, options);
  return {
    ...engine,
    actor: { ...systemActor("Command line"), emergency: process.env.ALMANAC_EMERGENCY || undefined },
  };
}

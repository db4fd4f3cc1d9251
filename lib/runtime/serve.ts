import nextEnv from "@next/env";
import { issueSetupToken } from "../access/first-admin";
import { REQUEST_PATH_HEADER } from "../admin/paths";
import { storedSecret } from "../database/secrets";
import { loadSiteMessages } from "../messages/site-messages";
import { recordFileSources } from "../messages/workbench/file-sources";
import { ensureBuilt } from "./build";
import { fillNewDatabase } from "./first-start";
import { listen } from "./listen";
import { openEngine } from "./open-engine";
import type { Project } from "./project";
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
  const listener = await listen(settings);
  const { engine, databaseUrl } = await openEngine(project, shutdown);
  if (await fillNewDatabase(engine, settings.demo)) console.error("Filled the new database with the demo content.");
  let notes = 0;
  await recordFileSources(engine, await loadSiteMessages(engine, { onNote: () => notes++ }));
  if (notes > 0) console.error(`Notes on the files in locales/: ${notes}. "npx almanac i18n check" lists them.`);
  if (!dev) await ensureBuilt(project, shutdown);

  // Next bundles its own copy of the engine, which finds what was settled here in the environment.
  const settled = {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    DATABASE_URL: databaseUrl,
    ALMANAC_SECRET: settings.secret ?? (await storedSecret(settings.dataDir, "session-secret")),
  };
  Object.assign(process.env, settled);
  // Next resets the environment to its first state whenever it reads the .env files again.
  nextEnv.updateInitialEnv(settled);
  process.chdir(root);

  const { default: next } = await import("next");
  const app = next({ dev, dir: root, hostname: settings.host, port: settings.port, httpServer: listener.server });
  await app.prepare();
  if (dev) shutdown.add(() => app.close());
  const handle = app.getRequestHandler();
  const setupToken = await issueSetupToken(engine);
  listener.serve((request, response) => {
    request.headers[REQUEST_PATH_HEADER] = request.url;
    void handle(request, response);
  });
  shutdown.add(listener.close);
  console.log(greeting(settings.url, setupToken));
}

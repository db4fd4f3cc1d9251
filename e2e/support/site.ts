import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePort } from "../../lib/store/database/free-port";
import { NO_SERVICES } from "../../test/support/no-services";

const BIN = "bin/almanac.mjs";

const SERVERS = { almanac: [BIN, "start"], next: ["node_modules/next/dist/bin/next", "start", "-H", "127.0.0.1"] };

/** A site as `npm start` or `next start` runs it, on a new embedded database. */
export async function createSite({ demo, variables = {}, server: kind = "almanac" }) {
  const dataDir = await mkdtemp(join(tmpdir(), "almanac-e2e-"));
  const port = await freePort();
  const env = {
    ...process.env,
    TZ: "UTC",
    PORT: String(port),
    ALMANAC_HOST: "127.0.0.1",
    ALMANAC_URL: "",
    ...NO_SERVICES,
    ALMANAC_TRUSTED_PROXIES: "",
    DATABASE_URL: "",
    ALMANAC_DATA_DIR: dataDir,
    ALMANAC_WEBHOOK_ALLOW: "127.0.0.1",
    OIDC_ISSUER: "",
    SECOND_FACTOR_ROLES: "",
    ALMANAC_DEMO: demo ? "1" : "0",
    ...(typeof variables === "function" ? variables(port) : variables),
  };
  let server;

  const site = {
    url: `http://127.0.0.1:${port}`,
    dataDir,
    setupLink: "",
    log: "",

    async start() {
      server = spawn(process.execPath, SERVERS[kind], { env });
      site.log = "";
      await new Promise((resolve, reject) => {
        for (const stream of [server.stdout, server.stderr]) {
          stream.on("data", (chunk) => {
            if ((site.log += chunk).includes("Almanac is ready")) resolve(undefined);
            // Under Next's own server, the first request opens the site.
            else if (String(chunk).includes("Ready in")) fetch(`${site.url}/api/health`).catch(reject);
          });
        }
        server.on("exit", () => reject(new Error(`The site did not start:\n${site.log}`)));
      });
      site.setupLink = /http\S+token=\S+/.exec(site.log)?.[0] ?? "";
    },

    async stop() {
      if (server.exitCode !== null) return;
      server.kill();
      // A process that holds the database for Next shares its output, and ends after it.
      await once(server, "close");
    },

    signal: (name) => server.kill(name),

    async remove() {
      await site.stop();
      await rm(dataDir, { recursive: true, force: true });
    },

    async command(...args) {
      return (await promisify(execFile)(process.execPath, [BIN, ...args], { env })).stdout.trim();
    },
  };
  await site.start();
  return site;
}

/** Calls the site's REST API with a new admin token, and gives the answer's `data`. */
export async function apiOf(site) {
  const token = await site.command("token", "create", "--name", "Test script");
  return async (method, path, body?) => {
    const response = await fetch(`${site.url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return response.status === 204 ? undefined : (await response.json()).data;
  };
}

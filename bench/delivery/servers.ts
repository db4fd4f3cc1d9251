import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Context } from "../../lib";
import { randomSecret } from "../../lib/base/network/secret-token";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createFirstAdmin, issueSetupToken } from "../../lib/features/users/first-admin";
import { freePort } from "../../lib/store/database/free-port";
import type { Credentials } from "./scenarios";

export interface Server {
  url: string;
  /** Of the process and its children. */
  megabytes: () => number;
}

const LOGIN = { name: "Benchmark", email: "bench@example.com", password: randomSecret() };
const SECRET = randomSecret();

function residentMegabytes({ pid }: ChildProcess): number {
  const processes = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = processes
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((ids) => ids.slice(0, 2).includes(pid ?? -1));
  return own.reduce((sum, [, , kilobytes = 0]) => sum + kilobytes / 1024, 0);
}

export interface Launch {
  args: string[];
  variables: Record<string, string>;
  /** Answers once the server is ready. */
  path: string;
}

export interface Launched extends Server {
  child: ChildProcess;
  ready: Promise<void>;
  /** With its exit status. */
  ended: Promise<number | null>;
}

export function launch({ args, variables, path }: Launch, port: number, stderr: "inherit" | "pipe"): Launched {
  const url = `http://127.0.0.1:${port}`;
  const env = { ...process.env, ...variables, PORT: String(port) };
  const child = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", stderr] });
  async function untilReady(): Promise<void> {
    while (!(await fetch(url + path).catch(() => undefined))?.ok) {
      if (child.exitCode !== null || child.signalCode) throw new Error(`${args.join(" ")} did not start.`);
      await setTimeout(200);
    }
  }
  const ended = once(child, "exit").then(() => child.exitCode);
  return { url, child, ended, ready: untilReady(), megabytes: () => residentMegabytes(child) };
}

/** Runs Node with a `PORT`, from when `path` answers until the work is done. */
export async function withServer<Result>(what: Launch, work: (server: Server) => Promise<Result>): Promise<Result> {
  const server = launch(what, await freePort(), "inherit");
  try {
    await server.ready;
    return await work(server);
  } finally {
    server.child.kill();
    await server.ended;
  }
}

/** An empty variable counts as unset, and keeps a developer's own `.env` out. */
export const siteLaunch = (variables: Record<string, string>): Launch => ({
  args: ["bin/almanac.mjs", "start"],
  path: "/api/health",
  variables: {
    ...{ DATABASE_URL: "", DATABASE_DIRECT_URL: "", DATABASE_REPLICA_URL: "", ALMANAC_URL: "" },
    ...{ ALMANAC_S3_URL: "", ALMANAC_S3_ACCESS_KEY_ID: "", ALMANAC_S3_SECRET_ACCESS_KEY: "" },
    ...{ ALMANAC_HOST: "127.0.0.1", ALMANAC_SECRET: SECRET, ALMANAC_DEMO: "0", ...variables },
  },
});

export function withSite<Result>(
  databaseUrl: string,
  { cache }: { cache: boolean },
  work: (server: Server) => Promise<Result>,
): Promise<Result> {
  return withServer(siteLaunch({ DATABASE_URL: databaseUrl, ALMANAC_CACHE: String(Number(cache)) }), work);
}

async function signIn(url: string, body: object): Promise<Response> {
  const headers = { "content-type": "application/json", origin: new URL(url).origin };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`Signing in at ${url} gave ${response.status}.`);
  return response;
}

export async function siteCredentials(context: Context, { url }: Server): Promise<Credentials> {
  const setupToken = await issueSetupToken(context);
  if (setupToken) await createFirstAdmin(context, setupToken, LOGIN);
  const { headers } = await signIn(`${url}/api/auth/sign-in/email`, LOGIN);
  return {
    authorization: `Bearer ${await createApiToken(context, { name: "Benchmark", role: "admin" })}`,
    cookie: headers.getSetCookie()[0]?.split(";")[0] ?? "",
  };
}

/** `login` is an email address and a password, with a colon between them. */
export async function peerCredentials(url: string, login: string): Promise<Credentials> {
  const [email, password] = login.split(/:(.*)/);
  const { token } = (await (await signIn(`${url}/api/users/login`, { email, password })).json()) as { token: string };
  return { authorization: `JWT ${token}`, cookie: `payload-token=${token}` };
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { freePort } from "../../lib/store/database/free-port";
import { userEnv } from "./packed";

/** A project's files, for a test that plays its developer. */
export function filesOf(folder: string) {
  const read = (path: string) => fs.readFileSync(join(folder, path), "utf8");
  const write = (files: Record<string, string>) => {
    for (const [path, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.writeFileSync(join(folder, path), text);
    }
  };
  const edit = (path: string, from: string | RegExp, to: string) => {
    expect(read(path)).toMatch(from);
    write({ [path]: read(path).replace(from, to) });
  };
  const json = (path: string) => JSON.parse(read(path));
  return { read, write, edit, json, has: (path: string) => fs.existsSync(join(folder, path)) };
}

/** Runs a command that serves a project, until the test ends or stops it. `health` is an address that has to answer. */
export async function serve(project: string | { folder: string; health: string }, command: string, ...args: string[]) {
  const { folder, health } = typeof project === "string" ? { folder: project, health: "/api/health" } : project;
  const port = await freePort();
  const server = spawn(command, args, { cwd: folder, env: { ...userEnv, PORT: String(port) }, detached: true });
  const closed = once(server, "close");
  let isStopped = false;
  const stop = async () => {
    // To the whole group, as a terminal does with Ctrl+C.
    if (!isStopped && server.exitCode === null) process.kill(-server.pid, "SIGINT");
    isStopped = true;
    await closed;
  };
  onTestFinished(stop);
  let log = "";
  await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (chunk) => /Almanac is ready|Ready in/.test((log += chunk)) && resolve(undefined));
    closed.then(() => reject(new Error(`The site did not start:\n${log}`)));
  });
  const url = `http://127.0.0.1:${port}`;
  const page = async (address: string, init?: RequestInit) => {
    const response = await fetch(new URL(address, url), init);
    expect(response.ok, `${address} answered ${response.status}. The server said:\n${log}`).toBe(true);
    return response.text();
  };
  await page(health);
  return { url, page, stop, log: () => log, setupLink: () => /http\S+setup\?token=[\w-]+/.exec(log)?.[0] };
}

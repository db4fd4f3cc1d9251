// Installs Almanac as a user would, outside the checkout. It needs the npm registry.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../lib/database/free-port";
import { ROOT } from "../support/paths";
import { followTutorial, tutorial } from "../support/tutorial";

const scratch = mkdtempSync(join(tmpdir(), "almanac-install-"));
chmodSync(scratch, 0o755);
afterAll(() => rmSync(scratch, { recursive: true }));

// A user's shell has nothing of this checkout, of this run of npm, or of Vitest.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|ALMANAC_|DATABASE_|VITEST|NODE(_ENV|_PATH)?$)/.test(name)),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.includes("node_modules"))
  .join(":");

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

async function initFrom(spec: string, name: string, ...options: string[]) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  await run(folder, "npm", "init", "--yes");
  await run(folder, "npm", "install", spec);
  expect(await run(folder, "npx", "almanac", "--help")).toContain("init [options] <folder>");
  await run(folder, "npx", "almanac", "init", "site", ...options);
  // The project must not lean on the package that made it.
  rmSync(join(folder, "node_modules"), { recursive: true });
  return join(folder, "site");
}

async function serve(site: string, script: "start" | "dev") {
  const port = process.env.PORT || (await freePort());
  const server = spawn("npm", ["run", script], { cwd: site, env: { ...env, PORT: String(port) }, detached: true });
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
      stream.on("data", (chunk) => (log += chunk).includes("Almanac is ready") && resolve(undefined));
    closed.then(() => reject(new Error(`The site did not start:\n${log}`)));
  });
  const url = `http://127.0.0.1:${port}`;
  const page = async (address: string) => {
    const response = await fetch(new URL(address, url));
    expect(response.status, address).toBe(200);
    return response.text();
  };
  await page("/api/health");
  return { url, page, stop, setupLink: /http\S+setup\?token=\S+/.exec(log)[0] };
}

const secrets: string[][] = [];

function secretsOf(site: string) {
  const read = (file: string) => readFileSync(join(site, file), "utf8");
  return [
    read(".almanac/secrets/session-secret"),
    read(".almanac/secrets/database-password"),
    JSON.parse(read(".next/server/server-reference-manifest.json")).encryptionKey,
    JSON.parse(read(".next/prerender-manifest.json")).preview.previewModeSigningKey,
  ];
}

test("from a tarball, the bookstore starts and passes its checks", async () => {
  const tarball = await run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch);
  const site = await initFrom(join(scratch, tarball), "tarball");
  const lockfile = readFileSync(join(site, "package-lock.json"), "utf8");

  const { page, setupLink, stop } = await serve(site, "start");
  expect(await page(setupLink)).toContain("Create account");
  expect(await page("/en-US/books?q=Frankenstein")).toContain("Shelley");
  expect(await run(site, "npx", "almanac", "token", "create", "--name", "Test")).toMatch(/^\S{20,}$/);
  await stop();
  expect(existsSync(join(site, ".almanac/postgres/postmaster.pid"))).toBe(false);
  secrets.push(secretsOf(site));

  await run(site, "npm", "run", "check");
  expect(readFileSync(join(site, "package-lock.json"), "utf8")).toBe(lockfile);
  await run(site, "git", "init", "--quiet");
  expect(await run(site, "git", "status", "--short")).not.toMatch(/\.almanac|\.next|node_modules/);
});

test("from a git URL, a blank site starts, takes the tutorial's steps and passes its checks", async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const repository = join(scratch, "repository");
  const files = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((file) => file && existsSync(join(ROOT, file))))
    cpSync(join(ROOT, file), join(repository, file));
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", ".");
  await run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Test");
  const site = await initFrom(`git+${pathToFileURL(repository)}`, "git", "--blank");

  const blank = await serve(site, "start");
  expect(await blank.page(blank.setupLink)).toContain("Create account");
  expect(await blank.page("/")).toContain("has no content yet");
  expect((await fetch(`${blank.url}/en-US/books`)).status).toBe(404);
  await blank.stop();
  secrets.push(secretsOf(site));

  followTutorial(site, "app/(site)/[locale]");
  await run(site, "npm", "run", tutorial.script);
  const { url, page, stop } = await serve(site, "dev");
  const token = await run(site, "npx", "almanac", "token", "create", "--name", "tutorial");
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  expect((await fetch(`${url}/api/v1/readings`, { method: "POST", headers, body: tutorial.body })).status).toBe(201);
  expect(await page(tutorial.query)).toContain("A Night at Walden");
  expect(await page("/en-US/readings")).toContain("A Night at Walden");
  await stop();

  await run(site, "npx", "almanac", "i18n", "extract");
  await run(site, "npm", "run", "format");
  await run(site, "npm", "run", "check");
});

test("the two sites share no secret", () => {
  expect(secrets.flat().every((secret) => secret.length >= 32)).toBe(true);
  expect(new Set(secrets.flat()).size).toBe(8);
});

// Installs Almanac as a user would, outside the checkout. It needs the npm registry.
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packedTarball, run, scratchFolder, workingFiles } from "../support/packed";
import { ROOT } from "../support/paths";
import { serve } from "../support/site-folder";
import { followTutorial, tutorial } from "../support/tutorial";

const scratch = scratchFolder();

async function initFrom(spec: string, name: string, ...options: string[]) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  await run(folder, "npm", "init", "--yes");
  await run(folder, "npm", "install", spec);
  expect(await run(folder, "npx", "almanac", "--help")).toContain("init [options] [folder]");
  await run(folder, "npx", "almanac", "init", "site", ...options);
  // The project must lean neither on the install that made it, nor on where it was made.
  renameSync(join(folder, "site"), `${folder}-site`);
  rmSync(folder, { recursive: true });
  return `${folder}-site`;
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
  const site = await initFrom(await packedTarball(), "tarball");
  const lockfile = readFileSync(join(site, "package-lock.json"), "utf8");

  const { page, setupLink, stop } = await serve(site, "npm", "start");
  expect(await page(setupLink())).toContain("Create account");
  expect(await page("/en-US/books?q=Frankenstein")).toContain("Shelley");
  expect(await run(site, "npx", "almanac", "token", "create", "--name", "Test")).toMatch(/^\S{20,}$/);
  await stop();
  expect(existsSync(join(site, ".almanac/postgres/postmaster.pid"))).toBe(false);
  secrets.push(secretsOf(site));

  await run(site, "npm", "run", "check");
  expect(readFileSync(join(site, "package-lock.json"), "utf8")).toBe(lockfile);

  // An upgrade is an install.
  rmSync(join(site, "vendor"), { recursive: true });
  cpSync(await packedTarball(), join(site, "vendor/almanac-later.tgz"));
  await run(site, "npm", "install", "./vendor/almanac-later.tgz");
  expect(await run(site, "npm", "run", "migrate")).toContain("up to date");
  expect(await run(site, "npx", "almanac", "token", "list")).toContain("Test");

  await run(site, "git", "init", "--quiet");
  const untracked = await run(site, "git", "status", "--short", "--untracked-files");
  expect(untracked).not.toMatch(/ (\.almanac|\.next|node_modules)/);
  expect(untracked).toMatch(/vendor\/.*\.tgz/);
});

test("from a git URL, a blank site starts, takes the tutorial's steps and passes its checks", async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const repository = join(scratch, "repository");
  for (const file of await workingFiles()) cpSync(join(ROOT, file), join(repository, file));
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", ".");
  await run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Test");
  const site = await initFrom(`git+${pathToFileURL(repository)}`, "git", "--blank");

  const blank = await serve(site, "npm", "start");
  expect(await blank.page(blank.setupLink())).toContain("Create account");
  expect(await blank.page("/")).toContain("has no content yet");
  expect((await fetch(`${blank.url}/en-US/books`)).status).toBe(404);
  await blank.stop();
  secrets.push(secretsOf(site));

  followTutorial(site, "app/(site)/[locale]");
  await run(site, "npm", "run", tutorial.script);
  const { url, page, stop } = await serve(site, "npm", "run", "dev");
  const token = await run(site, "npx", "almanac", "token", "create", "--name", "tutorial");
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  expect((await fetch(`${url}/api/v1/readings`, { method: "POST", headers, body: tutorial.body })).status).toBe(201);
  expect(await page(tutorial.query)).toContain("A Night at Walden");
  expect(await page("/en-US/readings")).toContain("A Night at Walden");
  await stop();

  const plain = await serve(site, "npx", "next", "dev", "--hostname=127.0.0.1");
  expect(await plain.page("/en-US/readings")).toContain("A Night at Walden");
  await plain.stop();

  await run(site, "npx", "almanac", "i18n", "extract");
  await run(site, "npm", "run", "format");
  await run(site, "npm", "run", "check");
});

test("the two sites share no secret", () => {
  expect(secrets.flat().every((secret) => secret.length >= 32)).toBe(true);
  expect(new Set(secrets.flat()).size).toBe(8);
});

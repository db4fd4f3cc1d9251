// The quick half of the install tests: the real tarball, with this checkout's node_modules in place of an install.
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { createSite } from "../../lib/scaffold/create-site";
import { digest } from "../../lib/scaffold/receipt";
import { readTree } from "../../lib/scaffold/release";
import { upgradeSite } from "../../lib/scaffold/upgrade-site";
import { startNode } from "../support/command";
import { MIGRATIONS, ROOT } from "../support/paths";
import { createDatabase } from "../support/server";

const scratch = fs.mkdtempSync(join(tmpdir(), "almanac-package-"));
const installed = join(scratch, "tools/node_modules/almanac-cms");
const bin = join(installed, "bin/almanac.mjs");
const [shop, blank] = [join(scratch, "shop"), join(scratch, "Café du_nord")];

const run = async (command, args, cwd) => (await promisify(execFile)(command, args, { cwd })).stdout.trim();
const read = (...path) => fs.readFileSync(join(...path), "utf8");
const json = (...path) => JSON.parse(read(...path));
const pathsIn = (folder) => readTree(folder).map(([path]) => path);

beforeAll(async () => {
  const tarball = await run("npm", ["pack", "--silent", "--pack-destination", scratch], ROOT);
  fs.mkdirSync(installed, { recursive: true });
  await run("tar", ["-xzf", join(scratch, tarball), "--strip-components=1"], installed);
  fs.symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"));
  fs.mkdirSync(shop);
  await Promise.all([
    run(process.execPath, [bin, "init", "."], shop),
    run(process.execPath, [bin, "init", blank, "--blank"], scratch),
  ]);
});
afterAll(() => fs.rmSync(scratch, { recursive: true }));

test("the tarball has every tracked file that a site needs, and nothing that git ignores", async () => {
  const forAlmanacOnly = /^(\.ci|bench|e2e|faults|test)\/|^(playwright|vitest)\.config\.ts$|^[A-Z]+\.md$/;
  const renamed = (path) => path.replace(/^(\.gitignore|\.npmrc|package-lock\.json)$/, "starters/packed/_$1");
  const tracked = (await run("git", ["ls-files", "-z", "--cached"], ROOT)).split("\0").filter(Boolean);
  const untracked = (await run("git", ["ls-files", "-z", "--others", "--exclude-standard"], ROOT)).split("\0");
  const isForSites = (path) => !forAlmanacOnly.test(path) && !untracked.includes(path);
  const wanted = tracked.filter((path) => isForSites(path) && fs.existsSync(join(ROOT, path))).map(renamed);
  expect(pathsIn(installed).filter(isForSites).sort()).toEqual(wanted.sort());
});

test("a project has its own name, the release's versions, and no script that names a missing file", () => {
  expect([shop, blank].map((site) => json(site, "package.json").name)).toEqual(["shop", "cafe-du-nord"]);
  expect(read(blank, "README.md")).toMatch(/^# Café du nord\n/);
  expect(read(blank, "almanac.config.ts")).toContain('name: "Café du nord"');
  expect(read(shop, ".gitignore")).toContain(".almanac/");
  expect(fs.statSync(join(shop, "bin/almanac.mjs")).mode & 0o100).not.toBe(0);

  const { scripts } = json(shop, "package.json");
  expect(Object.keys(scripts)).toEqual(["start", "dev", "build", "migrate", "check", "format"]);
  expect(pathsIn(shop)).toEqual(expect.arrayContaining(JSON.stringify(scripts).match(/\w+\/[\w/.]+/g)));

  const { "": own, ...locked } = json(shop, "package-lock.json").packages;
  const released = json(ROOT, "package-lock.json").packages;
  expect(own.name).toBe("shop");
  expect(Object.keys(locked)).toContain("node_modules/next");
  expect(Object.keys(locked)).not.toContain("node_modules/@sparticuz/chromium");
  expect(Object.keys(locked).filter((path) => locked[path].version !== released[path]?.version)).toEqual([]);
  expect(read(shop, "package-lock.json")).not.toContain('"resolved"');
});

test("a blank project has nothing of the bookstore", () => {
  expect(pathsIn(shop)).toContain("db/demo/fill.ts");
  expect(pathsIn(blank).filter((path) => /storefront|demo|^locales\/de/.test(path))).toEqual([]);
  expect(read(blank, "db/migrations/0000_initial.sql")).not.toMatch(/CREATE TABLE "(?!almanac_)/);
  const importers = readTree(blank).filter(
    ([path, code]) => /\.tsx?$/.test(path) && /from "[^"]*storefront/.test(code),
  );
  expect(importers.map(([path]) => path)).toEqual([]);
});

test("both projects load and migrate, with no change left for drizzle-kit to find", async () => {
  await Promise.all(
    [shop, blank].map(async (site) => {
      const database = await createDatabase(inject("serverUrl"));
      onTestFinished(() => database.drop());
      // An install, as far as bin/dependencies.mjs can tell. The packages are found further up.
      fs.cpSync(join(ROOT, "node_modules/.package-lock.json"), join(site, "node_modules/.package-lock.json"));
      const { status, stdout, stderr } = await startNode([bin, "migrate"], { DATABASE_URL: database.url }, site).ended;
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      expect(stdout).toMatch(/No schema changes.*up to date/s);
    }),
  );
});

test("Almanac's migrations hold nothing that a project's own `migrate` could not write", () => {
  const statements = readTree(MIGRATIONS)
    .filter(([path]) => path.endsWith(".sql"))
    .flatMap(([, sql]) => String(sql).split("--> statement-breakpoint"));
  const generated = /^\s*(CREATE|ALTER|DROP) (TABLE|TYPE|SEQUENCE|(UNIQUE )?INDEX) /;
  expect(statements.filter((statement) => !generated.test(statement))).toEqual([]);
});

test("init refuses a folder with content, a file, and a site's own command", async () => {
  const taken = join(scratch, "taken");
  fs.mkdirSync(taken);
  fs.writeFileSync(join(taken, "notes.txt"), "mine");
  await expect(createSite(taken, {})).rejects.toThrow(`${taken} is not empty: it holds notes.txt.`);
  await expect(createSite(join(taken, "notes.txt"), {})).rejects.toThrow("is a file");
  expect(pathsIn(taken)).toEqual(["notes.txt"]);

  const { readRelease } = await import(join(blank, "lib/scaffold/release.ts"));
  expect(readRelease).toThrow("a site's own copy");
});

test("init leaves nothing behind when a file cannot be written", async () => {
  // Short enough for the first files, and too long for the deepest ones.
  const folder = join(scratch, "deep", ...Array(20).fill("d".repeat(250)))
    .slice(0, 4040)
    .replace(/\/$/, "");
  await expect(createSite(folder, { blank: true })).rejects.toThrow("ENAMETOOLONG");
  expect(fs.existsSync(join(scratch, "deep"))).toBe(false);
});

test("an upgrade replaces what was not edited, and overwrites nothing that was", () => {
  const receipt = json(shop, "almanac.release.json");
  const write = (path, text) => {
    fs.mkdirSync(dirname(join(shop, path)), { recursive: true });
    fs.writeFileSync(join(shop, path), typeof text === "string" ? text : JSON.stringify(text));
  };
  const earlier = { "proxy.ts": "old", "next.config.ts": "edited", "lib/gone.ts": "old", "lib/kept.ts": "edited" };
  for (const [path, text] of Object.entries(earlier)) {
    write(path, text);
    receipt.files[path] = digest(Buffer.from("old"));
  }
  for (const path of ["lib/index.ts", "db/schema.ts"]) write(path, "edited");
  fs.rmSync(join(shop, "server/content.ts"));
  delete receipt.files["server/content.ts"];
  const manifest = json(shop, "package.json");
  for (const each of [receipt, manifest]) Object.assign(each.dependencies, { next: "16.0.0", dropped: "1.0.0" });
  write("package.json", { ...manifest, dependencies: { ...manifest.dependencies, own: "2.0.0" } });

  write("almanac.release.json", { ...receipt, version: "99.0.0" });
  expect(() => upgradeSite(shop, {})).toThrow("has Almanac 99.0.0, which is later");
  write("almanac.release.json", { ...receipt, files: { "../outside": "0" } });
  expect(() => upgradeSite(shop, {})).toThrow("is damaged");
  expect(() => upgradeSite(scratch, {})).toThrow('a site that "almanac init" made');

  write("almanac.release.json", { ...receipt, version: "0.0.9" });
  const outcome = { removed: ["lib/gone.ts"], conflicts: ["next.config.ts"], orphans: ["lib/kept.ts"] };
  expect(upgradeSite(shop, { dryRun: true })).toMatchObject(outcome);
  expect(read(shop, "proxy.ts")).toBe("old");
  expect(upgradeSite(shop, {})).toMatchObject(outcome);

  for (const path of ["proxy.ts", "server/content.ts", "next.config.ts.new"])
    expect(read(shop, path)).toBe(read(ROOT, path.replace(".new", "")));
  for (const path of ["next.config.ts", "lib/kept.ts", "lib/index.ts", "db/schema.ts"])
    expect(read(shop, path)).toBe("edited");
  expect(fs.existsSync(join(shop, "lib/gone.ts"))).toBe(false);
  expect(json(shop, "package.json").dependencies).toEqual({ ...json(ROOT, "package.json").dependencies, own: "2.0.0" });
  expect(upgradeSite(shop, {}).written.size).toBe(0);
});

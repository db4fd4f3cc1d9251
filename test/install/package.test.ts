// The quick half of the install tests: the real tarball, with this checkout's node_modules in place of an install.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { createSite } from "../../lib/host/scaffold/create-site";
import { readTree } from "../../lib/host/scaffold/release";
import { startNode } from "../support/command";
import { packedTarball, run, scratchFolder, unpack, workingFiles } from "../support/packed";
import { MIGRATIONS, ROOT } from "../support/paths";
import { createDatabase } from "../support/server";
import { filesOf } from "../support/site-folder";

const scratch = scratchFolder();
const installed = join(scratch, "tools/node_modules/almanac-cms");
const [shop, blank] = [join(scratch, "shop"), join(scratch, "Café du_nord")];
const released = filesOf(ROOT).json("package-lock.json").packages;

const almanac = (cwd, ...args) => run(cwd, process.execPath, join(installed, "bin/almanac.mjs"), ...args);
const pathsIn = (folder) => readTree(folder).map(([path]) => path);
const tarballOf = (site) => filesOf(site).json("package.json").dependencies["almanac-cms"].replace("file:", "");

beforeAll(async () => {
  await unpack(await packedTarball(), installed);
  fs.symlinkSync(join(ROOT, "node_modules"), join(scratch, "node_modules"));
  fs.mkdirSync(shop);
  await Promise.all([almanac(shop, "init", "."), almanac(scratch, "init", blank, "--blank")]);
}, 600_000);

test("the tarball has no source of the engine, and nothing that git ignores but what is built", async () => {
  const working = new Set(await workingFiles());
  const paths = pathsIn(installed);
  expect(paths.filter((path) => !working.has(path) && !/^(dist|starters\/packed)\//.test(path))).toEqual([]);
  expect(paths.filter((path) => /^(lib|server|test|components\/admin)\//.test(path))).toEqual([]);
  expect(paths).toEqual(expect.arrayContaining([...working].filter((path) => /^(starters|docs)\//.test(path))));
});

test("a project has its own name, the package, the release's versions, and nothing of Almanac's source", () => {
  const { read, json, has } = filesOf(shop);
  expect([shop, blank].map((site) => filesOf(site).json("package.json").name)).toEqual(["shop", "cafe-du-nord"]);
  expect(filesOf(blank).read("README.md")).toMatch(/^# Café du nord\n/);
  expect(filesOf(blank).read("almanac.config.ts")).toContain('name: "Café du nord"');
  expect(read("README.md")).not.toContain("](");
  expect(read(".gitignore")).toContain(".almanac/");
  expect(fs.statSync(join(shop, "bin/almanac.mjs")).mode & 0o100).not.toBe(0);
  expect(["lib", "server", "docs", "components/admin", "locales/admin"].filter(has)).toEqual([]);

  const { scripts, dependencies } = json("package.json");
  expect(Object.keys(scripts)).toEqual(["start", "dev", "build", "migrate", "check", "format"]);
  expect(pathsIn(shop)).toEqual(expect.arrayContaining(JSON.stringify(scripts).match(/\w+\/[\w/.]+/g)));
  expect(Object.keys(dependencies)).toEqual(
    expect.arrayContaining(["next", "tailwindcss", "@fontsource-variable/literata"]),
  );

  const { "": own, "node_modules/almanac-cms": almanac, ...locked } = json("package-lock.json").packages;
  const integrity = createHash("sha512")
    .update(fs.readFileSync(join(shop, tarballOf(shop))))
    .digest("base64");
  expect([own.name, almanac.integrity]).toEqual(["shop", `sha512-${integrity}`]);
  expect(Object.keys(locked)).toContain("node_modules/better-auth");
  expect(Object.keys(locked)).not.toContain("node_modules/@sparticuz/chromium");
  expect(Object.keys(locked).filter((path) => locked[path].version !== released[path]?.version)).toEqual([]);
  expect(JSON.stringify(locked)).not.toContain('"resolved"');
});

test("a blank project has nothing of the bookstore", () => {
  expect(pathsIn(shop)).toContain("db/demo/fill.ts");
  expect(pathsIn(blank).filter((path) => /storefront|demo|^locales\/de/.test(path))).toEqual([]);
  expect(filesOf(blank).read("db/migrations/0000_initial.sql")).not.toMatch(/CREATE TABLE "(?!almanac_)/);
  expect(filesOf(blank).read("package.json")).not.toMatch(/tailwind|literata/);
});

test("both projects run on their own tarball, with no change left for drizzle-kit to find", async () => {
  await Promise.all(
    [shop, blank].map(async (site) => {
      const database = await createDatabase(inject("serverUrl"));
      onTestFinished(() => database.drop());
      // An install, as far as the launcher can tell. The other packages are found further up.
      await unpack(join(site, tarballOf(site)), join(site, "node_modules/almanac-cms"));
      fs.cpSync(join(site, "package-lock.json"), join(site, "node_modules/.package-lock.json"));
      const { status, stdout, stderr } = await startNode(
        ["bin/almanac.mjs", "migrate"],
        { DATABASE_URL: database.url },
        site,
      ).ended;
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

test("init refuses a folder with content, and a file", async () => {
  const taken = join(scratch, "taken");
  filesOf(taken).write({ "notes.txt": "mine" });
  await expect(createSite(taken, {})).rejects.toThrow(`${taken} is not empty: it holds notes.txt.`);
  await expect(createSite(join(taken, "notes.txt"), {})).rejects.toThrow("is a file");
  expect(pathsIn(taken)).toEqual(["notes.txt"]);
});

test("init leaves nothing behind when a file cannot be written", async () => {
  // Short enough for the first files, and too long for the deepest ones.
  const folder = join(scratch, "deep", ...Array(20).fill("d".repeat(250)))
    .slice(0, 4060)
    .replace(/\/$/, "");
  await expect(almanac(scratch, "init", folder, "--blank")).rejects.toThrow("ENAMETOOLONG");
  expect(fs.existsSync(join(scratch, "deep"))).toBe(false);
});

test("an upgrade of a project that is on the package replaces its tarball, and never goes back", async () => {
  const { read, write, edit, has } = filesOf(blank);
  const [tarball, manifest, lockfile] = [tarballOf(blank), read("package.json"), read("package-lock.json")];
  fs.renameSync(join(blank, tarball), join(blank, "vendor/earlier.tgz"));
  edit("package.json", tarball, "vendor/earlier.tgz");
  edit("package.json", /"next": ".*"/, '"next": "16.0.0"');
  write({ "next.config.ts": "mine" });
  const lockedAs = (version) =>
    edit("package-lock.json", /(?<="node_modules\/almanac-cms": \{\s+"version": )".*"/, `"${version}"`);

  lockedAs("99.0.0");
  await expect(almanac(scratch, "upgrade", blank)).rejects.toThrow("has Almanac 99.0.0, which is later");
  await expect(almanac(scratch, "upgrade", ".")).rejects.toThrow('a site that "almanac init" made');
  lockedAs("0.1.9");
  expect(await almanac(scratch, "upgrade", blank)).toMatch(/^Almanac 0.1.9 to .* Files written: 3. Removed: 1./);
  expect([has(tarball), has("vendor/earlier.tgz"), read("next.config.ts")]).toEqual([true, false, "mine"]);
  expect([read("package.json"), read("package-lock.json")]).toEqual([manifest, lockfile]);
});

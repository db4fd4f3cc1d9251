import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openArchive } from "../../lib/host/backup/read-archive";
import { keysOf } from "../media/support";
import { emptySite, FIRST_BACKUP, newFolder, stateOf } from "./support";

const whole = readFileSync(FIRST_BACKUP);
const entries = unzipSync(whole);
const nameLike = (part) => Object.keys(entries).find((name) => name.includes(part));
const [BOOKS, UPLOAD] = [nameLike("-books."), nameLike("originals/")];

const withEntries = (changes) =>
  zipSync(Object.fromEntries(Object.entries({ ...entries, ...changes }).filter(([, bytes]) => bytes)));

function withManifest(change) {
  const manifest = JSON.parse(Buffer.from(entries["manifest.json"]).toString());
  change(manifest);
  const text = Buffer.from(JSON.stringify(manifest));
  const checksum = Buffer.from(createHash("sha256").update(text).digest("hex"));
  return withEntries({ "manifest.json": text, "manifest.sha256": checksum });
}

function flippedAfter(text) {
  const copy = Buffer.from(whole);
  copy[copy.indexOf(text) + text.length + 40] ^= 1;
  return copy;
}

async function fileOf(bytes) {
  const file = join(await newFolder(), "site.zip");
  await writeFile(file, bytes);
  return file;
}

test.each([
  ["empty", Buffer.alloc(0), "is not an Almanac backup: it is no zip file"],
  ["an SQL dump", Buffer.from("create table books ();"), "is not an Almanac backup: it is no zip file"],
  ["another zip", zipSync({ "a.txt": Buffer.from("a") }), "is not an Almanac backup: it has no manifest.json"],
  ["a zip with another manifest", zipSync({ "manifest.json": Buffer.from("{}") }), "is another program's"],
  ["cut in half", whole.subarray(0, whole.length / 2), "is cut short"],
  ["one byte short", whole.subarray(0, -1), "is cut short"],
  ["a bit off in a table", flippedAfter(BOOKS), `is damaged: ${BOOKS}`],
  ["a bit off in an upload", flippedAfter(UPLOAD), `is damaged: ${UPLOAD} does not match its checksum`],
  ["a bit off in its manifest", flippedAfter("manifest.json"), "is damaged: manifest.json"],
  ["without an upload", withEntries({ [UPLOAD]: undefined }), `is damaged: ${UPLOAD} is missing`],
  ["naming a parent folder", withEntries({ "../outside": Buffer.from("a") }), 'the unsafe name "../outside"'],
  ["naming an absolute path", withEntries({ "/outside": Buffer.from("a") }), 'the unsafe name "/outside"'],
  ["listing an upload elsewhere", withManifest((it) => (it.uploads[0].entry = "originals/../a")), '"uploads.0.entry"'],
  ["of a later format", withManifest((it) => (it.formatVersion = 2)), "was made by a newer release of Almanac"],
])("a file that is %s is refused by name", async (_what, bytes, problem) => {
  const file = await fileOf(bytes);
  await expect(openArchive(file)).rejects.toThrow(problem);
  await expect(openArchive(file)).rejects.toThrow(file);
});

test("a path that is no file is refused", async () => {
  const folder = await newFolder();
  await expect(openArchive(folder)).rejects.toThrow("it is a folder");
  await expect(openArchive(join(folder, "absent.zip"))).rejects.toThrow("absent.zip does not exist");
});

test("a backup that does not fit the code leaves no table and no upload", async () => {
  const site = await emptySite();
  const endingAt = (writtenAt) => (it) => it.migrations.push({ hash: "other", writtenAt });
  for (const [change, problem] of [
    [endingAt(Date.UTC(2999, 0)), "was made by newer code, or by another project: it has a migration of 2999-01-01"],
    [endingAt(1), "was made by another project"],
    [(it) => it.tables[0].columns.push("shelf"), "the backup has the column authors.shelf"],
    [(it) => it.tables[0].rows++, "authors should have 2 rows, and got 1"],
    [(it) => it.tables[0].columns.reverse(), /Nothing was restored. Postgres says: .*COPY authors, line 1/],
  ])
    await expect(site.restore(await fileOf(withManifest(change)))).rejects.toThrow(problem);
  expect(await stateOf(site)).toEqual([]);
  expect(await keysOf(site.storage)).toEqual([]);
});

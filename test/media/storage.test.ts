import { randomBytes } from "node:crypto";
import { mkdir, mkdtemp, open, readdir, rm, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { rendition, uploadMedia } from "../../lib";
import { openStorage } from "../../lib/host/runtime/open-storage";
import { readSettings } from "../../lib/host/runtime/settings";
import { ROOT } from "../support/paths";
import { startS3 } from "../support/s3";
import { halves, keysOf, look, openMediaSite } from "./support";

const folder = await mkdtemp(join(tmpdir(), "almanac-test-"));
const bucket = await startS3();
afterAll(() => bucket.stop().then(() => rm(folder, { recursive: true })));

const S3 = bucket.variables;
const storageOf = (environment) => openStorage(readSettings(folder, environment));
const { site, create, get } = await openMediaSite();

describe.each([
  ["the data directory", {}],
  ["S3", S3],
])("%s", (_name, environment) => {
  const storage = storageOf(environment);
  const read = async (key, range?) =>
    Buffer.from(await new Response((await storage.get(key, range)).body).arrayBuffer());

  test("puts, gets a range, lists by prefix and deletes", async () => {
    for (const key of ["a/one.txt", "a/deep/two", "ab/three"]) await storage.put(key, Buffer.from("0123456789"));
    expect(String(await read("a/one.txt", { start: 2, end: 4 }))).toBe("234");
    expect(await keysOf(storage, "a/")).toEqual(["a/deep/two", "a/one.txt"]);
    expect(await keysOf(storage, "a/o")).toEqual(["a/one.txt"]);
    await storage.delete("a/one.txt");
    await storage.delete("a/one.txt");
    expect(await storage.get("a/one.txt")).toBeUndefined();
    expect(await keysOf(storage)).toEqual(["a/deep/two", "ab/three"]);
    await expect(storage.get("../outside")).rejects.toThrow("cannot be the key");
  });

  test("takes a long stream whole, and keeps what was there when one fails", async () => {
    const chunks = [randomBytes(5_000_000), randomBytes(4_000_000)];
    await storage.put(
      "long",
      (async function* () {
        yield* chunks;
      })(),
    );
    async function* failing() {
      yield* chunks.toReversed();
      throw new Error("Cut off");
    }
    for (const key of ["long", "longer"]) await expect(storage.put(key, failing())).rejects.toThrow("Cut off");
    expect((await read("long")).equals(Buffer.concat(chunks))).toBe(true);
    expect(await keysOf(storage, "long")).toEqual(["long"]);
  });

  test("serves an upload's renditions", async () => {
    const engine = { ...site, storage };
    const { id } = await uploadMedia(engine, { name: "a.png", bytes: await halves().png().toBuffer() });
    const { url } = rendition((await create({ photo: { id } })).photo, { width: 100 });
    expect(await look(await get(url, {}, engine))).toBe("100×50 red blue");
    expect(await look(await get(url, {}, engine))).toBe("100×50 red blue");
    expect(await keysOf(storage, "renditions/")).toHaveLength(1);
  });
});

test("S3 is listed past its first thousand keys", async () => {
  const storage = storageOf(S3);
  for (let batch = 0; batch < 11; batch++)
    await Promise.all(Array.from({ length: 91 }, (_, at) => storage.put(`many/${batch}-${at}`, Buffer.from("x"))));
  expect(new Set(await keysOf(storage, "many/")).size).toBe(1001);
});

test("what is wrong with S3 is named", async () => {
  const put = (changes) => storageOf({ ...S3, ...changes }).put("a", Buffer.from("x"));
  await expect(put({ ALMANAC_S3_ACCESS_KEY_ID: "other" })).rejects.toThrow("InvalidAccessKeyId");
  await expect(put({ ALMANAC_S3_URL: S3.ALMANAC_S3_URL.replace("uploads", "none") })).rejects.toThrow("NoSuchBucket");
  expect(() => storageOf({ ALMANAC_S3_URL: S3.ALMANAC_S3_URL })).toThrow("must be set together");
});

test("a write that runs out of room says so, and leaves nothing", async () => {
  const root = join(folder, "full");
  const script = `const { directoryStorage } = await import("./lib/store/storage/directory-storage.ts");
    await directoryStorage(process.argv[1]).put("big", Buffer.alloc(4e6)).catch(({ message }) => console.log(message));`;
  // The kernel stops this process's writes part of the way, as a full disk would.
  const limited = ["-c", 'ulimit -f 1024 && exec "$@"', "sh", process.execPath, "--import=tsx", "--input-type=module"];
  const { stdout } = await promisify(execFile)("sh", [...limited, "-e", script, root], { cwd: ROOT });
  expect(stdout).toContain("no room");
  expect(await readdir(root, { recursive: true })).toEqual([".unfinished"]);
});

test("what a killed process was writing is never listed, and is removed later", async () => {
  const [storage, unfinished] = [storageOf({ ALMANAC_DATA_DIR: "killed" }), join(folder, "killed/media/.unfinished")];
  await mkdir(unfinished, { recursive: true });
  for (const name of ["old", "running"]) await writeFile(join(unfinished, name), "half");
  await utimes(join(unfinished, "old"), 0, 0);
  await storage.put("whole", Buffer.from("x"));
  expect([await keysOf(storage), await readdir(unfinished)]).toEqual([["whole"], ["running"]]);
});

describe("a connection to S3 that is reset", () => {
  const storage = storageOf(S3);
  const read = async (key, range?) =>
    Buffer.from(await new Response((await storage.get(key, range)).body).arrayBuffer());
  const bytes = randomBytes(300_000);

  test("is tried again", async () => {
    bucket.faults.push("reset", "busy", "reset");
    await storage.put("again", bytes);
    bucket.faults.push("reset", "cut");
    expect(await keysOf(storage, "again")).toEqual(["again"]);
    bucket.faults.push("reset");
    await storage.delete("again");
    expect([await storage.get("again"), bucket.faults]).toEqual([undefined, []]);
  });

  test("in the middle of a download goes on from there", async () => {
    await storage.put("resumed", bytes);
    bucket.faults.push("cut", "reset", "cut");
    expect((await read("resumed")).equals(bytes)).toBe(true);
    bucket.faults.push("cut");
    expect((await read("resumed", { start: 5, end: 200_000 })).equals(bytes.subarray(5, 200_001))).toBe(true);
    expect(bucket.faults).toEqual([]);
  });

  test("four times is reported", async () => {
    bucket.faults.push("reset", "reset", "reset", "reset");
    await expect(storage.put("never", bytes)).rejects.toThrow("cannot be reached");
    expect(await storage.get("never")).toBeUndefined();
  });
});

test("files are stored where, as on Windows, only what is open for writing can be flushed", async () => {
  const probe = await open(import.meta.filename);
  const handles = Object.getPrototypeOf(probe);
  await probe.close();
  let flushed = 0;
  const sync = vi.spyOn(handles, "sync").mockImplementation(async function () {
    const refusal = Object.assign(new Error("EPERM: operation not permitted, fsync"), { code: "EPERM" });
    await this.truncate((await this.stat()).size).catch(() => Promise.reject(refusal));
    flushed++;
  });
  onTestFinished(() => sync.mockRestore());
  const storage = storageOf({ ALMANAC_DATA_DIR: "windows" });
  await storage.put("a/b", Buffer.from("x"));
  expect([await keysOf(storage), flushed]).toEqual([["a/b"], 1]);
});

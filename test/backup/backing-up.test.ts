import { randomBytes } from "node:crypto";
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import S3rver from "s3rver";
import { expect, onTestFinished, test } from "vitest";
import { books } from "../../db/schema";
import { uploadMedia, writer } from "../../lib";
import { cleanMedia, deleteMedia } from "../../lib/features/media/remove";
import { backUp } from "../../lib/host/backup/back-up";
import { s3Storage } from "../../lib/store/storage/s3-storage";
import { keysOf, PDF } from "../media/support";
import { until } from "../support/concurrency";
import { emptySite, newFolder, sampleSite, stateOf } from "./support";

const rowsOf = async (site) => (await stateOf(site)).filter((line) => !line.includes('_seq" '));

test("it holds the site as it was at its start, whatever is written and deleted meanwhile", async () => {
  const [site, copy] = [await sampleSite(), await emptySite()];
  const leaflet = await uploadMedia(site, { name: "leaflet.pdf", bytes: PDF });
  const [rows, keys] = [await rowsOf(site), await keysOf(site.storage)];

  // The backup reads this table first, so the lock holds it just after it has taken its snapshot.
  const { backup } = await site.db.transaction(async (db) => {
    await writer({ ...site, db }, books).create({ values: { title: "Committed after the start" } });
    await db.execute("lock table drizzle.__drizzle_migrations");
    const backup = site.backUp();
    await until(
      async () =>
        (
          await site.sql(
            "select from pg_locks where not granted and relation = 'drizzle.__drizzle_migrations'::regclass",
          )
        ).length,
    );
    await deleteMedia(site, leaflet.id);
    await expect(cleanMedia(site)).rejects.toThrow("A backup or a restore is under way");
    return { backup };
  });
  const { file, warnings } = await backup;

  await copy.restore(file);
  expect(warnings).toEqual([]);
  expect(await rowsOf(copy)).toEqual(rows);
  expect(await keysOf(copy.storage)).toEqual(keys);
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect((await cleanMedia({ ...site, now: () => new Date("2999-01-01") })).strays).toHaveLength(1);
});

test("it leaves out the queue and renditions, and names an upload that storage has lost", async () => {
  const site = await sampleSite();
  await site.sql("create schema almanac_queue", "create table almanac_queue.job (id serial)");
  await site.storage.delete((await keysOf(site.storage))[0]);
  await site.storage.put("renditions/a/small", PDF);
  const { manifest, warnings } = await site.backUp();
  expect(JSON.stringify(manifest)).not.toMatch(/almanac_queue|renditions/);
  expect(warnings).toEqual(['The upload 1, "harbour.png", is missing from storage, and so from the backup.']);
});

test("one that fails leaves the earlier file, and nothing beside it", async () => {
  const [site, folder] = [await sampleSite(), await newFolder()];
  const file = join(folder, "site.zip");
  await writeFile(file, "earlier");
  const body = new ReadableStream({ pull: (stream) => stream.error(new Error("Cut off")) });
  const storage = { ...site.storage, get: async () => ({ body, length: 1 }) };
  await expect(backUp({ ...site, storage }, file)).rejects.toThrow("Cut off");
  await expect(backUp(await emptySite(), file)).rejects.toThrow("The database has no site in it");
  await expect(backUp(site, folder)).rejects.toThrow(`Cannot write ${folder}: it is a folder`);
  await expect(backUp(site, join(folder, "absent", "a.zip"))).rejects.toThrow("its folder does not exist");
  expect(await readdir(folder)).toEqual(["site.zip"]);
  expect(await readFile(file, "utf8")).toBe("earlier");
});

test("uploads move from a bucket to the data directory", async () => {
  const buckets = { directory: await newFolder(), configureBuckets: [{ name: "uploads" }] };
  const server = new S3rver({ address: "127.0.0.1", port: 0, silent: true, ...buckets });
  const url = `http://127.0.0.1:${(await server.run()).port}/uploads`;
  onTestFinished(() => server.close());
  const storage = s3Storage({ url, region: "us-east-1", accessKeyId: "S3RVER", secretAccessKey: "S3RVER" });
  const [site, copy] = [await sampleSite({ storage }), await emptySite()];
  await uploadMedia(site, { name: "long.pdf", bytes: Buffer.concat([PDF, randomBytes(500_000)]) });

  await copy.restore((await site.backUp()).file);
  const keys = await keysOf(storage);
  expect(keys).toHaveLength(2);
  for (const key of keys) {
    const [there, here] = await Promise.all([site, copy].map(async (one) => buffer((await one.storage.get(key)).body)));
    expect(here.equals(there)).toBe(true);
  }
});

test("what a live preview holds and who has a form open are left out, and comments are kept", async () => {
  const site = await sampleSite();
  await site.sql(`insert into almanac_live_previews
    values (gen_random_uuid(), 'user:1', 'books', 1, 1, '{"title": "Unsaved"}', false, '[]', null, false, false, now())`);
  await site.sql(
    `insert into almanac_users (id, name, email, role) values ('pia', 'Pia', 'pia@example.com', 'viewer')`,
  );
  await site.sql(`insert into almanac_open_forms values ('tab', 'pia', 'books', 1, 1, null, 'editing', 1, now())`);
  await site.sql(`with thread as (
      insert into almanac_comment_threads (table_name, record_id, row_id, block_types) values ('books', 1, 1, '[]') returning id
    ) insert into almanac_comments (thread_id, author_id, author_name, text, created_at)
    select id, 'user:pia', 'Pia', 'Kept', now() from thread`);
  const copy = await emptySite();
  await copy.restore((await site.backUp()).file);
  expect(await copy.sql("select * from almanac_live_previews")).toHaveLength(0);
  expect(await copy.sql("select * from almanac_open_forms")).toHaveLength(0);
  expect(await copy.sql("select * from almanac_comments where text = 'Kept'")).toHaveLength(1);
});

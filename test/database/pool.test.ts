import { once } from "node:events";
import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { withAllContent } from "../../lib/content/writes/with-record";
import { areOriginalsKept } from "../../lib/features/media/keep-originals";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { inSession } from "../../lib/host/backup/session";
import { createApi } from "../../lib/http/rest/api";
import { readiness } from "../../lib/http/rest/health";
import { storedSettings } from "../../lib/schema/system-tables";
import { connect, connectSession } from "../../lib/store/database/connect";
import { explainError } from "../../lib/store/database/explain-error";
import { clientOf } from "../support/api";
import { until } from "../support/concurrency";
import { runSql } from "../support/server";
import { openSite } from "../support/site";

const site = await openSite(config);
const MANY = 15;
const many = (start) => Array.from({ length: MANY }, (_, n) => start(n));
const note = (db, name) => db.insert(storedSettings).values({ name, value: {} });
const untilBlocked = () =>
  until(async () => {
    const blocked = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    return (await runSql(site.url, blocked)).length > 0;
  });

function onPool(max) {
  const { db, close } = connect(site.url, { max });
  onTestFinished(close);
  return { ...site.system, db };
}

/** Begins a transaction and keeps it open. Gives what ends it, after a last step inside it. */
async function held(begin) {
  const signals = new EventTarget();
  let lastStep;
  const begun = once(signals, "begun");
  const done = begin(async () => {
    signals.dispatchEvent(new Event("begun"));
    await once(signals, "end");
    await lastStep();
  });
  await begun;
  return (step = () => {}) => ((lastStep = step), signals.dispatchEvent(new Event("end")), done);
}

test.each([2, 10])("while writes wait for an import, a pool of %i serves every kind of read", async (max) => {
  const context = onPool(max);
  const { id } = await writer(context, books).create({ values: { title: "Emma", publishReady: true } });
  const token = await createApiToken(context, { name: "Reader", role: "admin" });
  const endImport = await held((work) => withAllContent(site.system, work));
  const writes = many((n) => writer(context, books).update({ id, values: { synopsis: `Edit ${n}` } }));
  await untilBlocked();

  const api = createApi(context);
  expect((await clientOf(api, () => undefined)("GET /books")).data).toMatchObject([{ title: "Emma" }]);
  expect((await clientOf(api, () => token)(`GET /books/${id}/versions`)).data).toMatchObject([{ revision: 1 }]);
  expect((await readiness(context, false)).status).toBe(200);
  expect(await context.db.transaction((tx) => tx.$count(books), { accessMode: "read only" })).toBe(1);
  expect(await note(context.db, "as a sign-in writes").returning()).toHaveLength(1);

  await endImport();
  expect(Math.max(...(await Promise.all(writes)).map(({ revision }) => revision))).toBe(MANY + 1);
});

test("the write that all others wait for gets a second connection, and a third", async () => {
  const context = onPool(2);
  const { id } = await writer(context, books).create({ values: { title: "Emma" } });
  const endImport = await held((work) => withAllContent(context, work));
  const writes = many((n) => writer(context, books).update({ id, values: { synopsis: `Edit ${n}` } }));
  await endImport(async () => {
    await note(context.db, "second");
    await context.db.transaction(() => context.db.transaction((tx) => note(tx, "third")));
  });
  await Promise.all(writes);
  expect((await site.db.select().from(storedSettings)).map(({ name }) => name)).toEqual(
    expect.arrayContaining(["second", "third"]),
  );
});

test("no read is queued behind single statements that wait for a row", async () => {
  const { db } = onPool(2);
  await note(db, "contested");
  const release = await held((work) =>
    site.db.transaction(async (tx) => (await tx.select().from(storedSettings).for("update"), work())),
  );
  const waiting = Promise.all(
    many((n) =>
      n % 2 ? db.update(storedSettings).set({ value: { n } }) : db.select().from(storedSettings).for("update"),
    ),
  );
  await untilBlocked();
  expect(await Promise.all(many(() => db.$count(books)))).toEqual(many(() => 0));
  await release();
  await waiting;
});

test("slow downloads hold up neither reads nor writes", async () => {
  const context = onPool(10);
  let finish;
  const slow = new Promise((resolve) => (finish = resolve));
  const downloads = many(() => context.db.transaction(() => slow, { accessMode: "read only" }));
  await writer(context, books).create({ values: { title: "Emma" } });
  expect(await context.db.$count(books)).toBe(1);
  finish();
  await Promise.all(downloads);
});

test("a session keeps its lock past the lifetime of the driver's connections", async () => {
  const directUrl = `${site.url}?max_lifetime=0.01&idle_timeout=0.01`;
  await inSession({ ...site, directUrl }, async (db) => {
    await db.execute(sql`select pg_sleep(0.05)`);
    await site.db.execute(sql`select pg_sleep(0.05)`);
    expect(await areOriginalsKept(site.db)).toBe(true);
  });
});

test("a session that is lost does not go on without its lock", async () => {
  const { db, client, close } = connectSession(site.url);
  onTestFinished(close);
  const [{ pid }] = await db.execute(sql`select pg_backend_pid() as pid`);
  await site.db.execute(sql`select pg_terminate_backend(${pid})`);
  await until(() => client.stats.connections === 0);
  for (const query of [() => db.execute(sql`select 1`), () => db.transaction(async () => {})])
    expect(await query().catch(explainError)).toMatchObject({ code: "unavailable" });
});

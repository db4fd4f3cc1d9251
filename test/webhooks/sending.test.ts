import { createHmac } from "node:crypto";
import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { log as serverLog } from "../../lib/base/logging/log";
import { collectDeliveries } from "../../lib/features/webhooks/collect";
import { getDelivery, redeliver, sendTest } from "../../lib/features/webhooks/deliveries";
import { rotateSecret, setEndpointEnabled } from "../../lib/features/webhooks/endpoints";
import { dueAttempts } from "../../lib/features/webhooks/pending-work";
import { pruneDeliveries } from "../../lib/features/webhooks/prune";
import { openQueue } from "../../lib/features/queue/queue";
import { webhookEndpoints, webhookOutbox } from "../../lib/schema/webhook-tables";
import { connect } from "../../lib/store/database/connect";
import { startReceiver } from "../support/receiver";
import { addRecord } from "../support/records";
import { day, during, NOW } from "../support/site";
import { pages, tags } from "../support/tables";
import { drain, openWebhooks, until, withSettings } from "./support";

const { site, clock, receiver, addEndpoint, deliver, log, newWorker } = await openWebhooks();
const CREATED = { events: ["record.created"] };
const addTag = () => addRecord(site, tags, { name: "Tag" });
const answerWith = (status, headers = {}, body = "") =>
  void (receiver.respond = (response) => void response.writeHead(status, headers).end(body));
const dropQueue = () => site.db.execute(sql`drop schema if exists almanac_queue cascade`);

function signature(secret, { id, headers, body }) {
  const hmac = createHmac("sha256", Buffer.from(secret.slice("whsec_".length), "base64"));
  return `v1,${hmac.update(`${id}.${headers["webhook-timestamp"]}.${body}`).digest("base64")}`;
}

test("the queue is not set up until there is something to send", async () => {
  await dropQueue();
  await addTag();
  expect(await newWorker().round()).toBe("unused");
  await addEndpoint();
  expect(await newWorker().round()).toBe("idle");
  expect(await site.db.execute(sql`select from pg_namespace where nspname = 'almanac_queue'`)).toHaveLength(0);
});

test("a delivery is signed, and with both secrets for a day after a rotation", async () => {
  const { id, secret } = await addEndpoint();
  await sendTest(site, id);
  const [first] = await deliver();
  expect(first.headers).toMatchObject({
    "content-type": "application/json",
    "webhook-timestamp": String(NOW.getTime() / 1000),
    "webhook-signature": signature(secret, first),
  });
  expect(await log(id)).toMatchObject([
    { id: first.id, status: "delivered", lastAttempt: { responseCode: 200, excerpt: "Thanks" } },
  ]);

  const rotated = await rotateSecret(site, id);
  await sendTest(site, id);
  const [both] = await deliver(day(1, -1));
  expect(both.headers["webhook-signature"]).toBe(`${signature(rotated, both)} ${signature(secret, both)}`);
  await sendTest(site, id);
  const [later] = await deliver(day(1));
  expect(later.headers["webhook-signature"]).toBe(signature(rotated, later));
});

test("a failure is retried with growing waits under one id, given up, and can be redelivered", async () => {
  const { id } = await addEndpoint(CREATED);
  answerWith(500, {}, `\0${"x".repeat(200_000)}`);
  await addTag();
  await deliver();
  const waits = [];
  for (let [{ dueAt }] = await log(id); dueAt; [{ dueAt }] = await log(id)) {
    waits.push(dueAt.getTime() - clock.now.getTime());
    expect(await deliver(new Date(dueAt.getTime() - 1))).toEqual([]);
    expect(await deliver(dueAt)).toHaveLength(1);
  }
  expect(waits).toHaveLength(9);
  expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  const [failed] = await log(id);
  expect(failed).toMatchObject({
    status: "failed",
    attemptCount: 10,
    lastAttempt: { responseCode: 500, excerpt: "x".repeat(999) },
  });

  answerWith(204);
  await redeliver(site, failed.id);
  await deliver();
  expect(await getDelivery(site, failed.id)).toMatchObject({
    status: "delivered",
    attemptCount: 11,
    attempts: { length: 11 },
  });
  expect(new Set(receiver.requests.map((request) => request.id + request.body)).size).toBe(1);
});

test("Retry-After puts the next attempt off, and 410 ends them", async () => {
  const { id } = await addEndpoint(CREATED);
  answerWith(429, { "retry-after": "600" });
  await addTag();
  await deliver();
  expect(await log(id)).toMatchObject([{ status: "pending", dueAt: day(0, 600_000) }]);
  answerWith(410);
  await deliver(day(1));
  expect(await log(id)).toMatchObject([{ status: "failed", attemptCount: 2 }]);
});

test("a redirect is a failure, and is not followed", async () => {
  const { id } = await addEndpoint();
  answerWith(307, { location: "/elsewhere" });
  await sendTest(site, id);
  expect(await deliver()).toMatchObject([{ path: "/hook" }]);
  expect(await log(id)).toMatchObject([{ status: "failed", lastAttempt: { responseCode: 307 } }]);
});

test.each([
  ["never answers", () => {}, 0.1, { failure: "timeout" }],
  ["never ends its answer", (response) => response.write("Than"), 1, { responseCode: 200, excerpt: "Than" }],
  ["hangs up", (response) => response.destroy(), 10, { failure: "network" }],
])("a receiver that %s is logged so", async (_name, respond, timeoutSeconds, lastAttempt) => {
  const { id } = await addEndpoint();
  receiver.respond = respond;
  await sendTest(site, id);
  await drain(newWorker({ config: withSettings(site.config, { timeoutSeconds }) }));
  expect(await log(id)).toMatchObject([{ lastAttempt }]);
});

test.each(["127.0.0.1", "localhost", "[::ffff:127.0.0.1]"])("%s is reached only while it is allowed", async (host) => {
  const { id } = await addEndpoint();
  await site.db.update(webhookEndpoints).set({ url: `http://${host}:${receiver.port}/` });
  await sendTest(site, id);
  await drain(newWorker({ config: withSettings(site.config, { allow: [] }) }));
  const [refused] = await log(id);
  expect([refused.lastAttempt.failure, receiver.requests]).toEqual(["refused-address", []]);
  await redeliver(site, refused.id);
  await deliver();
  // A machine may have no IPv6 to connect with.
  expect((await log(id))[0].lastAttempt.failure).toBeOneOf(host.includes(":") ? [undefined, "network"] : [undefined]);
});

test("two workers on one database send each event once to each endpoint", async () => {
  await dropQueue();
  const endpoints = [];
  for (const path of ["a", "b"])
    endpoints.push(await addEndpoint({ url: `${receiver.url}/${path}`, events: ["record.went_live"] }));
  const { db, close } = connect(site.url);
  const workers = [newWorker(), newWorker({ db })];
  const expected = [];
  for (let n = 1; n <= 10; n++) {
    const page = await addRecord(site, pages, { name: `Page ${n}`, ...during(n) });
    clock.now = day(n);
    const [tag] = await Promise.all([addTag(), ...workers.map((worker) => worker.round())]);
    expected.push(...["a", "b"].flatMap((path) => [`/hook/${path} pages ${page}`, `/hook/${path} tags ${tag}`]));
  }
  await Promise.all(workers.map(drain));
  await Promise.all(workers.map((worker) => worker.stop()));
  await close();
  const heard = receiver.requests.flatMap(({ path, data }) =>
    data.records.map(({ id }) => `${path} ${data.resource} ${id}`),
  );
  expect(heard.sort()).toEqual(expected.sort());
  const logged = (await Promise.all(endpoints.map(({ id }) => log(id)))).flat();
  expect(receiver.requests.map(({ id }) => id).sort()).toEqual(logged.map(({ id }) => id).sort());
});

test("an attempt whose sender died is taken over when its claim runs out", async () => {
  const { id } = await addEndpoint(CREATED);
  await addTag();
  await collectDeliveries(site);
  const dead = await openQueue(site.url, { name: "webhooks", claimSeconds: 20 }, console.error);
  await dead.offer(await dueAttempts(site));
  await dead.claim(100);
  await dead.close();
  expect(await deliver()).toEqual([]);
  // Claims run out by the database's clock.
  await site.db.execute(sql`update almanac_queue.job set started_on = started_on - interval '21 seconds'`);
  expect(await deliver(day(0, 21_000))).toMatchObject([{ id: (await log(id))[0].id }]);
});

test("a round that breaks off half way loses nothing and doubles nothing", async () => {
  vi.spyOn(serverLog, "error").mockImplementation(() => {});
  const { id } = await addEndpoint(CREATED);
  await addTag();
  // Moving the cursor is a round's last step.
  await site.db.execute(sql`alter table almanac_webhook_cursor add constraint stuck check (false) not valid`);
  expect([await deliver(), await log(id), await site.db.$count(webhookOutbox)]).toEqual([[], [], 1]);
  await site.db.execute(sql`alter table almanac_webhook_cursor drop constraint stuck`);
  expect(await deliver()).toHaveLength(1);
});

test("writes go on while the queue cannot start or has lost its schema, and it recovers by itself", async () => {
  const logged = vi.spyOn(serverLog, "error").mockImplementation(() => {});
  const { id } = await addEndpoint(CREATED);
  await dropQueue();
  await site.db.execute(sql`create schema almanac_queue`);
  await site.db.execute(sql`create table almanac_queue.queue (in_the_way text)`);
  await addTag();
  expect([await deliver(), await deliver(), await log(id)]).toMatchObject([[], [], [{ status: "pending" }]]);
  expect(logged).toHaveBeenCalledExactlyOnceWith({ reason: expect.any(String) }, "Webhooks cannot be sent.");
  await dropQueue();
  expect(await deliver()).toHaveLength(1);

  await dropQueue();
  await addTag();
  expect([...(await deliver()), ...(await deliver())]).toHaveLength(1);
});

test("an endpoint that hangs holds up no other, and a worker that stops gives its attempts back", async () => {
  const hanging = await startReceiver();
  hanging.respond = () => {};
  const [slow, quick] = [await addEndpoint({ url: hanging.url }), await addEndpoint()];
  for (let n = 0; n < 30; n++) await sendTest(site, slow.id);
  await sendTest(site, quick.id);
  const worker = newWorker({ config: withSettings(site.config, { timeoutSeconds: 60 }) }).start();
  await until(() => expect([receiver.requests.length, hanging.requests.length]).toEqual([1, 4]));
  await worker.stop(0);
  expect((await log(slow.id)).map(({ attemptCount }) => attemptCount)).toEqual(Array(30).fill(0));

  hanging.reset();
  await deliver();
  expect(hanging.requests).toHaveLength(30);
  await hanging.close();
});

test("an endpoint that is off keeps what is pending, and can be tested", async () => {
  const { id } = await addEndpoint(CREATED);
  await addTag();
  await collectDeliveries(site);
  await setEndpointEnabled(site, id, false);
  await expect(redeliver(site, (await log(id))[0].id)).rejects.toMatchObject({ code: "conflict" });
  await sendTest(site, id);
  expect(await deliver()).toMatchObject([{ type: "webhook.test" }]);
  await setEndpointEnabled(site, id, true);
  expect(await deliver()).toMatchObject([{ type: "record.created" }]);
});

test("the log is bounded in length and in age, and keeps what is still to be sent", async () => {
  const { id } = await addEndpoint(CREATED);
  answerWith(500);
  await addTag();
  await deliver();
  for (let n = 0; n < 4; n++) await sendTest(site, id);
  await deliver();
  const statuses = async () => (await log(id)).map(({ status }) => status);
  await pruneDeliveries({ ...site, config: withSettings(site.config, { keepDeliveries: 2 }) });
  expect(await statuses()).toEqual(["failed", "failed", "pending"]);
  await pruneDeliveries(site.at(day(31)));
  expect(await statuses()).toEqual(["pending"]);
  await setEndpointEnabled(site, id, false);
  await deliver(day(31));
  expect(await statuses()).toEqual([]);
});

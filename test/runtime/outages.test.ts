import { once } from "node:events";
import { Agent, createServer, request, type RequestListener } from "node:http";
import { text } from "node:stream/consumers";
import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { uploadMedia } from "../../lib";
import { CapturedResponse } from "../../lib/host/runtime/captured-response";
import { drainingBodies } from "../../lib/host/runtime/drain-bodies";
import { reportingOutages } from "../../lib/host/runtime/report-outages";
import { problemFor } from "../../lib/http/rest/responses";
import { media } from "../../lib/schema/media-tables";
import { connect } from "../../lib/store/database/connect";
import { explainError } from "../../lib/store/database/explain-error";
import { freePort } from "../../lib/store/database/free-port";
import { keysOf, PDF } from "../media/support";
import { until } from "../support/concurrency";
import { openRelay } from "../support/relay";
import { openSite } from "../support/site";

const site = await openSite();
const patience = { quietMs: 50, answerMs: 700 };

function pool(url: string, options = {}) {
  const connection = connect(url, options);
  onTestFinished(connection.close);
  return connection;
}

const nowhere = async () => `postgres://nobody@127.0.0.1:${await freePort()}/nothing`;

async function listening(handler: RequestListener) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("queries to a database that has gone silent fail as unavailable, and work again when it is back", async () => {
  const relay = await openRelay(site.url);
  const { client } = pool(relay.url, { patience });
  await client`select 1`;
  relay.silence();
  const failures = await Promise.all(
    [client`select 1`, client.begin((tx) => tx`select 1`)].map((query) => query.catch(explainError)),
  );
  expect(failures).toMatchObject([{ code: "unavailable" }, { code: "unavailable" }]);
  relay.restore();
  await until(() => client`select 1`.catch(() => false));
});

test("a slow query is not taken for silence", async () => {
  await expect(pool(site.url, { patience }).client`select pg_sleep(1)`).resolves.toHaveLength(1);
});

test("the pause between attempts to connect does not grow with an outage", () => {
  expect(pool(site.url).client.options.backoff(100)).toBeLessThan(1);
});

test("a page that fails is a 503 if the database was lost, and a 500 if not, also when rendered for the cache", async () => {
  for (const [databaseUrl, status] of [
    [await nowhere(), 503],
    [site.url, 500],
  ]) {
    const { client, wasLostSince } = pool(databaseUrl);
    const page = reportingOutages(
      (_, response) => void client`select 1 / 0`.catch(() => Object.assign(response, { statusCode: 500 }).end()),
      wasLostSince,
    );
    expect((await fetch(await listening(page))).status).toBe(status);

    const asked = { url: "/en-US", method: "GET" };
    const captured = new CapturedResponse(asked);
    page(asked, captured);
    await captured.body;
    expect(captured.statusCode).toBe(status);
  }
});

test("a full disk is a 503 that says so, whether the system or Postgres reports it", async () => {
  const ofPostgres = await site.db.execute(sql`do $$ begin raise disk_full; end $$`).catch((error) => error);
  for (const error of [ofPostgres, Object.assign(new Error("write"), { code: "ENOSPC" })])
    expect(await problemFor(error).json()).toMatchObject({ status: 503, detail: expect.stringContaining("disk") });
});

test("after a body is refused halfway, its connection serves the next request", async () => {
  const url = await listening(
    drainingBodies(async (incoming, response) => {
      await incoming[Symbol.asyncIterator]().next();
      response.end(String(incoming.socket.remotePort));
    }),
  );
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const post = async (body: Buffer) =>
    text((await once(request(url, { method: "POST", agent }).end(body), "response"))[0]);
  const [first, second] = await Promise.all([post(Buffer.alloc(2 ** 21)), post(Buffer.alloc(1))]);
  expect(second).toBe(first);
});

test("an upload whose entry was committed keeps its file, though the answer was lost", async () => {
  const relay = await openRelay(site.url);
  const { db } = pool(relay.url);
  const { failure } = await site.db.transaction(async (tx) => {
    // Holds the insert back after it has been sent whole, which a lock on the table would not.
    await tx.execute(sql`select pg_advisory_xact_lock(1)`);
    await site.db.execute(
      sql`alter table ${media} add check (pg_advisory_xact_lock_shared(1)::text is not null) not valid`,
    );
    const failure = uploadMedia({ ...site, db }, { name: "paper.pdf", bytes: PDF }).catch(explainError);
    await until(
      async () =>
        (
          await site.db.execute(
            sql`select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'`,
          )
        ).length,
    );
    relay.restore();
    return { failure };
  });
  expect(await failure).toMatchObject({ code: "unavailable" });
  await until(() => site.db.$count(media));
  expect(await keysOf(site.storage)).toHaveLength(1);
});

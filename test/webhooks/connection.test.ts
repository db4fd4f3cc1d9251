import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { writer } from "../../lib";
import { freePort } from "../../lib/store/database/free-port";
import { runSql } from "../support/server";
import { drain, openWebhooks } from "./support";

const { site, receiver, newWorker, addEndpoint } = await openWebhooks(config);
const { username, password, host, hostname, port, pathname } = new URL(site.url);
const login = `postgres://${username}:${password}@`;

test.each([
  ["sslmode=prefer", `${site.url}?sslmode=prefer`],
  ["several hosts", `${login}127.0.0.1:${await freePort()},${host}${pathname}?target_session_attrs=read-write`],
  ["dbname", `${login}${host}?dbname=${pathname.slice(1)}`],
  [
    "only parameters",
    `postgres://?host=${hostname}&port=${port}&user=${username}&password=${password}&dbname=${pathname.slice(1)}`,
  ],
])("the queue is made and used through an address with %s", async (_, url) => {
  await runSql(site.url, "drop schema if exists almanac_queue cascade");
  await addEndpoint({ events: ["record.created"] });
  await writer(site, books).create({ values: { title: "Emma" } });
  await drain(newWorker({}, url));
  expect(receiver.requests).toHaveLength(1);
  expect(await runSql(site.url, "select from almanac_queue.job")).toEqual([]);
});

import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { databaseBackend, deleteMessage, saveMessage } from "../../lib";
import { followEdits } from "../../lib/features/messages/follow-edits";
import { MAX_MISSING_KEYS, registeredKeys } from "../../lib/features/messages/missing-keys";
import { loadSiteMessages } from "../../lib/features/messages/site-messages";
import { listMessages } from "../../lib/features/messages/workbench/list-messages";
import { ChangeFeed } from "../../lib/store/database/change-feed";
import { openSite } from "../support/site";

const site = await openSite();

test("the database keeps an entry once, tells long twins apart, and deletes one of them", async () => {
  const backend = databaseBackend(site.system);
  const stored = async () => [...((await databaseBackend(site.system).load()).get("ja")?.keys() ?? [])];
  const [a, b] = ["a", "b"].map((last) => "k".repeat(2999) + last);
  for (const key of [a, a, b]) await backend.save("ja", key, "はい");
  expect((await stored()).sort()).toEqual([a, b]);
  await backend.delete("ja", a);
  expect(await stored()).toEqual([b]);
  await backend.delete("ja", b);
  expect(await stored()).toEqual([]);
});

test("look-ups ask the database nothing", async () => {
  await saveMessage(site, { locale: "de-DE", key: "cart", value: "Korb" });
  let isCutOff = false;
  const db = new Proxy(site.db, {
    get: (target, name) => (isCutOff ? expect.unreachable() : Reflect.get(target, name)),
  });
  const { store, missing } = await loadSiteMessages({ ...site, db });
  isCutOff = true;
  expect([store.t("de-CH", "cart"), store.t("de-CH", "unknown"), store.catalog("it-IT").get("cart")]).toEqual([
    "Korb",
    "unknown",
    "Cart",
  ]);
  isCutOff = false;
  await missing.flush();
});

test("another instance follows edits, also after its listener was cut off", async () => {
  const { store } = await loadSiteMessages(site);
  const feed = new ChangeFeed(site.url);
  await feed.start();
  const { stop } = followEdits(store, feed, () => {});
  const seen = () => expect.poll(() => store.t("de-DE", "cart"), { timeout: 30_000 });
  try {
    await saveMessage(site, { locale: "de-DE", key: "cart", value: "Korb" });
    await seen().toBe("Korb");
    const cut = await site.db.execute(
      sql`select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'almanac-changes' and datname = current_database()`,
    );
    expect(cut).toHaveLength(1);
    await deleteMessage(site, { locale: "de-DE", key: "cart" });
    await seen().toBe("Warenkorb");
  } finally {
    stop();
    await feed.stop();
  }
});

test("of two translators who save one key at once, the second is told", async () => {
  const save = (value) =>
    saveMessage(site.as("translator"), { locale: "de-DE", key: "cart", value, previous: "Warenkorb" });
  const results = await Promise.allSettled([save("Korb"), save("Tüte")]);
  const [won] = results.filter(({ status }) => status === "fulfilled");
  expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: { code: "conflict", message: expect.stringContaining(won.value.value) } },
  ]);
});

test("a key that code asks for in vain is registered, and counts as translated nowhere", async () => {
  const { store, missing } = await loadSiteMessages(site);
  store.t("de-DE", "new.key", { n: 1 }, { default: "New {n}" });
  store.t("it-IT", "cart");
  await missing.flush();
  expect([...(await registeredKeys(site))]).toEqual([["new.key", "New {n}"]]);
  const list = await listMessages(site, { locale: "en-US", filter: "missing" });
  expect(list.items).toMatchObject([{ key: "new.key", source: "New {n}", value: "", isRegistered: true }]);
  expect(list.progress[0]).toEqual({ locale: "en-US", done: 4, total: 5 });
  await expect(saveMessage(site, { locale: "de-DE", key: "new.key", value: "Neu {m}" })).rejects.toThrow("no {m}");
});

test("registered keys are bounded, over all instances", async () => {
  for (const instance of ["a", "b"]) {
    const { store, missing } = await loadSiteMessages(site);
    for (let n = 0; n < MAX_MISSING_KEYS * 0.8; n++) store.t("de-DE", `${instance}${n}`);
    store.t("de-DE", "nul\0");
    await missing.flush();
  }
  expect((await registeredKeys(site)).size).toBe(MAX_MISSING_KEYS);
});

import { eq } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { writer } from "../../lib";
import { translationEngines } from "../../lib/features/machine-translation/engines/choose-engine";
import { translationDuty } from "../../lib/features/machine-translation/runs/duty";
import { cancelRun, resumeRun, startRun } from "../../lib/features/machine-translation/runs/manage-runs";
import { getRun, leftTexts, listRuns } from "../../lib/features/machine-translation/runs/read-runs";
import { OUT_OF_TIME } from "../../lib/features/queue/duty";
import { runQueueOnce } from "../../lib/features/queue/workers";
import { approveReview } from "../../lib/features/reviews/decide-review";
import { translationCoverage } from "../../lib/features/translation/coverage";
import { removeLocale, renameLocale } from "../../lib/features/translation/migrate-locales";
import { emptyTrash } from "../../lib/features/trash/purge";
import { reviews, translationPairs, translationRuns, users } from "../../lib/schema/tables";
import { addRecord, names } from "../support/records";
import { day, openSite } from "../support/site";
import { makers } from "../support/tables";
import { shout, translating } from "../support/translators";
import { withChat } from "./site";

const { site: plain, chat } = await withChat(await openSite());

const small = { ...translationEngines(plain)[0], limits: { texts: 2, characters: 100 } };
const site = {
  ...plain,
  config: { ...plain.config, allPlugins: [...plain.config.allPlugins, { name: "own", translationEngines: [small] }] },
  actor: { id: "user:ann", name: "Ann", role: "editor" },
};

beforeEach(async () => {
  await site.db.insert(users).values({ id: "ann", name: "Ann", email: "ann@shop.test", role: "editor" });
  for (const name of ["a", "b", "c"]) await addRecord(plain, makers, { name });
});

const start = (more?) => startRun(site, { locale: "it-IT", resource: "makers", wantsReview: false, ...more });
const at = (seconds) => ({ ...site, now: () => day(0, seconds * 1000) });
async function step(seconds = 0) {
  for (const job of await translationDuty.due(at(seconds)))
    await translationDuty.run(at(seconds), job, new AbortController().signal);
}
const finish = async (seconds?) => void [await step(seconds), await step(seconds), await step(seconds)];
const stored = () => site.db.$count(makers, eq(makers.locale, "it-IT"));

test("two instances take a run through the queue, and send each text once", async () => {
  const { id, counts } = await start();
  expect([counts.waiting, chat.requests]).toEqual([3, []]);
  await expect(start()).rejects.toMatchObject({ code: "conflict" });
  await Promise.all([runQueueOnce(site, site.url), runQueueOnce(site, site.url)]);
  expect(await getRun(site, id)).toMatchObject({ state: "done", counts: { engine: 3, waiting: 0 } });
  expect(chat.sent()).toEqual(["a", "b", "c"]);
  expect(await listRuns(site.as("editor"))).toEqual([]);
});

test("its results go to review, whose approval publishes them and clears the mark", async () => {
  const { id } = await start({ wantsReview: true });
  await finish();
  await approveReview(plain, { id: (await getRun(site, id)).reviewId });
  expect(await names(plain, makers, { locale: "it-IT" })).toEqual(["A", "B", "C"]);
  const coverage = (await translationCoverage(plain)).find(
    ({ resource, locale }) => resource === "makers" && locale === "it-IT",
  );
  expect(coverage.counts).toMatchObject({ translated: 3, machine: 0 });
});

test("a cancelled run stores nothing more, and resumes where it was", async () => {
  const { id } = await start();
  await step();
  chat.answer = async (request) => (await cancelRun(site, id), chat.usual(request));
  await finish();
  expect([(await getRun(site, id)).state, await stored()]).toEqual(["cancelled", 2]);
  chat.reset();
  await resumeRun(site, id);
  await finish();
  expect([(await getRun(site, id)).state, await stored(), chat.sent()]).toEqual(["done", 3, ["c"]]);
});

test("it waits as long as the provider asks, halts at a spent quota, and lists what fails", async () => {
  const { id } = await start();
  chat.answer = () => ({ status: 429, headers: { "retry-after": "30" }, body: { error: { message: "Slow down" } } });
  await step();
  await step(29);
  expect(chat.requests).toHaveLength(1);
  chat.answer = () => ({ status: 429, body: { error: { message: "Pay up", code: "insufficient_quota" } } });
  await step(30);
  expect(await getRun(site, id)).toMatchObject({ state: "halted", problem: expect.stringContaining("quota") });

  chat.answer = translating((text) => (text === "b" ? "" : shout(text)));
  await resumeRun(site, id);
  await finish();
  expect(await leftTexts(site, id)).toMatchObject([{ place: { title: "b", field: "name" }, outcome: "failed" }]);
  expect(await stored()).toBe(2);
});

test("another instance takes over from one that has stopped, whose late answer is dropped", async () => {
  const { id } = await start();
  chat.answer = async (request) => {
    chat.reset();
    await step(14);
    expect(chat.requests).toEqual([]);
    await finish(15);
    return translating(() => "late")(request);
  };
  await step();
  expect(await getRun(site, id)).toMatchObject({ state: "done", counts: { engine: 3 } });
  const rows = await site.db.select({ name: makers.name }).from(makers).where(eq(makers.locale, "it-IT"));
  expect([rows.map(({ name }) => name).sort(), chat.sent()]).toEqual([
    ["A", "B", "C"],
    ["a", "b", "c"],
  ]);
});

test.each([{ disabledAt: day(0) }, { editLocales: ["ko-KR"] }])(
  "nothing more is sent once its starter has %j",
  async (change) => {
    const { id } = await start();
    await step();
    await site.db.update(users).set(change);
    await finish();
    expect([(await getRun(site, id)).state, chat.sent()]).toEqual(["halted", ["a", "b"]]);
  },
);

test("a step that runs out of time three times halts its run, and shutdowns never do", async () => {
  const { id } = await start();
  async function cutOff(reason?) {
    const cut = new AbortController();
    chat.answer = (request) => (cut.abort(reason), chat.usual(request));
    for (const job of await translationDuty.due(site)) await translationDuty.run(site, job, cut.signal);
    return (await getRun(site, id)).state;
  }
  for (let times = 0; times < 11; times++) expect(await cutOff()).toBe("running");
  for (const state of ["running", "running", "halted"]) expect(await cutOff(OUT_OF_TIME)).toBe(state);
  expect((await getRun(site, id)).problem).toContain("takes longer");
});

test("a single run of the queue begins no step late", async () => {
  await start();
  const slow = { ...site, now: () => day(0, chat.requests.length * 11_000) };
  expect([await runQueueOnce(slow, site.url), chat.sent()]).toEqual([false, ["a", "b"]]);
});

test("a purge keeps the pairs of texts that are only in drafts", async () => {
  const id = await addRecord(plain, makers, { name: "d" });
  for (const locale of ["it-IT", "de-DE"])
    await writer(plain, makers).createRow({ id, locale, values: { name: "d", publishReady: true } });
  await start({ id });
  await finish();
  const marked = () => site.db.select().from(translationPairs).where(eq(translationPairs.isMachine, true));
  const before = await marked();
  expect(before).toContainEqual(expect.objectContaining({ locale: "it-IT", text: "D", sourceText: "d" }));
  expect(await site.db.$count(makers, eq(makers.name, "D"))).toBe(0);
  await site.db
    .update(makers)
    .set({ deletedAt: day(0) })
    .where(eq(makers.locale, "de-DE"));
  await emptyTrash(plain, { upTo: day(1) });
  expect([await site.db.$count(makers, eq(makers.locale, "de-DE")), await marked()]).toEqual([0, before]);
});

test("runs and reviews follow a locale to its new code, and end when it is removed", async () => {
  await start({ wantsReview: true });
  await finish();
  await addRecord(plain, makers, { name: "d" });
  await start();
  const others = plain.config.locales.filter((code) => code !== "it-IT");
  const having = (locales) => ({ ...plain, config: { ...plain.config, locales } });
  await renameLocale(having([...others, "it-CH"]), "it-IT", "it-CH");
  expect(await site.db.select().from(reviews)).toMatchObject([{ scopes: [expect.stringMatching(/ it-CH$/)] }]);
  await removeLocale(having(others), "it-CH");
  expect(await site.db.select().from(reviews)).toMatchObject([{ state: "withdrawn" }]);
  expect(await site.db.select().from(translationRuns).orderBy(translationRuns.id)).toMatchObject([
    { locale: "it-CH", state: "done" },
    { locale: "it-CH", state: "halted" },
  ]);
});

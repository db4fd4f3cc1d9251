// A serverless host stops a process between requests: no timer runs, and no notification is read.
import { expect, test } from "@playwright/test";
import postgres from "postgres";
import { leaseEmbeddedDatabase } from "../lib/store/database/embedded/lease";
import { startReceiver } from "../test/support/receiver";
import { apiOf, createSite } from "./support/site";
import { button, createFirstAdmin, field, visit } from "./support/steps";

let frozen, other, api;

test.describe.configure({ mode: "serial" });

test.beforeAll(async () => {
  const variables = { ALMANAC_WORKER: "0" };
  frozen = await createSite({ demo: false, server: "next", variables });
  other = await createSite({ demo: false, variables: { ...variables, ALMANAC_DATA_DIR: frozen.dataDir } });
  api = await apiOf(other);
});
test.afterEach(() => frozen.signal("SIGCONT"));
test.afterAll(async () => {
  await other.remove();
  await frozen.remove();
});

const text = async (path) => (await fetch(frozen.url + path)).text();

/** The requests are on their way before the process wakes, as they are when a host wakes it for them. */
async function onWaking(paths) {
  const answers = Promise.all(paths.map(text));
  frozen.signal("SIGCONT");
  return answers;
}

async function cutConnections() {
  const lease = await leaseEmbeddedDatabase(frozen.dataDir);
  const sql = postgres(lease.url);
  await sql`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid()`;
  await sql.end();
  await lease.release();
  await expect.poll(async () => (await fetch(`${other.url}/api/ready`)).status).toBe(200);
}

for (const isCutOff of [false, true]) {
  test(`the first answers have what changed meanwhile${isCutOff ? ", also with every connection cut" : ""}`, async () => {
    const mark = isCutOff ? "cut" : "kept";
    const edited = await api("POST", "/books", { title: "Before", publishReady: true });
    const launched = await api("POST", "/books", { title: `Launch ${mark}` });
    const paths = [`/api/v1/books/${edited.id}`, "/api/v1/books", "/api/v1/messages/en-US", "/en-US/books"];
    await expect.poll(() => text("/api/ready")).toContain('"heard"');
    expect((await Promise.all(paths.map(text)))[0]).toContain("Before");

    frozen.signal("SIGSTOP");
    if (isCutOff) await cutConnections();
    const start = new Date(Date.now() + 1500);
    await api("PATCH", `/books/${edited.id}/versions/Default`, { title: `After ${mark}` });
    await api("PATCH", `/books/${launched.id}/versions/Default`, { publishReady: true, scheduledStartAt: start });
    await api("PUT", "/messages/en-US/books.title", { value: `Shelf ${mark}` });
    const { id: eventId } = await api("POST", "/events", { name: mark, scheduledStartAt: start });
    await api("PUT", "/messages/en-US/shop.tagline", { value: `Event ${mark}`, eventId, publishReady: true });
    await expect.poll(Date.now).toBeGreaterThan(start.getTime());

    const [book, list, messages, page] = await onWaking(paths);
    expect(book).toContain(`After ${mark}`);
    expect(list).toContain(`Launch ${mark}`);
    expect(messages).toContain(`Shelf ${mark}`);
    expect(messages).toContain(`Event ${mark}`);
    for (const words of ["After", "Launch", "Shelf", "Event"]) expect(page).toContain(`${words} ${mark}`);
  });
}

test("without a worker, a write sends its own webhook and the scheduler's call sends a launch's", async ({ page }) => {
  const receiver = await startReceiver();
  await createFirstAdmin(page, other);
  await visit(page, `${frozen.url}/admin/access/webhooks`);
  await button(page, "New webhook").click();
  await field(page, "Name").fill("CDN");
  await field(page, "URL").fill(receiver.url);
  await button(page, "Create webhook").click();
  await button(page, "Done").click();
  const wentLive = (id) =>
    receiver.requests.filter(({ type, data }) => type === "record.went_live" && data.records[0].id === id);

  const own = await apiOf(frozen);
  const now = await own("POST", "/books", { title: "At once", publishReady: true });
  await expect.poll(() => wentLive(now.id)).toHaveLength(1);

  const token = await other.command("token", "create", "--name", "Scheduler", "--role", "viewer");
  const start = new Date(Date.now() + 3000);
  const later = await api("POST", "/books", { title: "Later", publishReady: true, scheduledStartAt: start });
  frozen.signal("SIGSTOP");
  await expect.poll(Date.now).toBeGreaterThan(start.getTime());
  frozen.signal("SIGCONT");
  expect((await fetch(`${frozen.url}/api/cron`)).status).toBe(401);
  const answer = await fetch(`${frozen.url}/api/cron`, { headers: { authorization: `Bearer ${token}` } });
  expect(await answer.json()).toEqual({ data: { status: "done" } });
  await expect.poll(() => wentLive(later.id)).toHaveLength(1);
  await receiver.close();
});

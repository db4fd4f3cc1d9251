import { eq } from "drizzle-orm";
import { beforeEach, describe, expect, test } from "vitest";
import { defineConfig, resource as register, writer } from "../../lib";
import { formOfThread } from "../../lib/admin/comments-view";
import { performForAdmin } from "../../lib/admin/operations";
import { unreadMentions } from "../../lib/features/comments/mentions";
import { getThread, listThreads } from "../../lib/features/comments/read-threads";
import {
  deleteComment,
  editComment,
  readThread,
  replyTo,
  resolveThread,
  startThread,
} from "../../lib/features/comments/write-comments";
import { renameLocale } from "../../lib/features/translation/migrate-locales";
import { listTrash } from "../../lib/features/trash/deletions";
import { emptyTrash } from "../../lib/features/trash/purge";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { requireResource } from "../../lib/model/config/find-resource";
import { commentMentions, comments, commentThreads, revisions, users } from "../../lib/schema/tables";
import { withMail } from "../mail/site";
import { linkIn } from "../support/mailbox";
import { addRecord, invalid } from "../support/records";
import { day, NOW, openSite } from "../support/site";
import { makers, products } from "../support/tables";

const { site, box, send, addUser } = await withMail(await openSite());
const resource = requireResource(site.config, "products");
const PEOPLE = {
  ann: { role: "editor" },
  vic: { role: "viewer" },
  pat: { role: "pricer" },
  gus: { role: "editor", viewLocales: ["de-CH"] },
};
const as = (name, changes = {}) => ({ ...site, actor: { id: `user:${name}`, name, ...PEOPLE[name], ...changes } });
const [ann, vic, pat, gus] = Object.keys(PEOPLE).map((name) => as(name));
const write = writer(site, products);
let id;

beforeEach(async () => {
  for (const [name, grant] of Object.entries(PEOPLE)) await addUser(name, grant);
  id = await addRecord(site, products, { name: "Kettle", code: "K" }, { locale: "ko-KR" }, { version: "Sale" });
});

const start = (more = {}, context = ann) => startThread(context, resource, { id, text: "Look", ...more });
const texts = async (context, of = resource) =>
  (await listThreads(context, of, { id })).flatMap((thread) => thread.comments.map(({ text }) => text));
const act = (context, operation, input): Promise<unknown> =>
  performForAdmin({ engine: site, signedIn: async () => context, refresh() {} }, operation, input);
const code = (wanted) => ({ code: wanted });

test("whoever may read can comment, reply, resolve and reopen, and the record stays as it is", async () => {
  const logged = await site.db.$count(revisions);
  const thread = await start({ path: "name", text: " <b>Too long</b>\n" }, vic);
  expect(thread).toMatchObject({
    row: { version: "Default", locale: "en-US" },
    comments: [{ author: "vic", text: "<b>Too long</b>", isOwn: true }],
  });
  await resolveThread(ann, { id: thread.id, resolved: true });
  expect(await resolveThread(vic, { id: thread.id, resolved: true })).toMatchObject({ resolvedBy: "ann" });
  expect(await listThreads(ann, resource, { id, resolved: false })).toEqual([]);
  expect(await replyTo(pat, { id: thread.id, text: "Not yet" })).toMatchObject({
    resolvedAt: null,
    comments: [{ isOwn: false }, { isOwn: true }],
  });
  expect(await site.db.$count(revisions)).toBe(logged);
});

test("only its author edits or deletes a comment, and a thread goes with its last one", async () => {
  const { id: threadId } = await start({ mentions: ["gus"] });
  const [first, reply] = (await replyTo(vic, { id: threadId, text: "Seen" })).comments;
  await expect(editComment(site, { id: first.id, text: "Mine" })).rejects.toMatchObject(code("forbidden"));
  await expect(deleteComment(vic, first)).rejects.toMatchObject(code("forbidden"));
  expect((await editComment(ann, { id: first.id, text: "Again" })).comments[0]).toMatchObject({
    text: "Again",
    editedAt: NOW,
    mentions: [{ id: "gus" }],
  });
  expect((await deleteComment(ann, first)).comments).toMatchObject([{ text: null, mentions: [] }, { text: "Seen" }]);
  await expect(editComment(ann, { id: first.id, text: "Back" })).rejects.toMatchObject(code("not-found"));
  expect(await deleteComment(vic, reply)).toBeUndefined();
  expect(await site.db.$count(commentThreads)).toBe(0);
});

test("bad input names its field, and leaves nothing behind", async () => {
  for (const [field, value] of [
    ["text", " \n"],
    ["text", "a".repeat(5001)],
    ["text", "a\0"],
    ["path", "nothing"],
    ["path", ""],
    ["path", "name.1"],
    ["mentions", ["vic", "nobody"]],
  ] as const)
    await expect(start({ [field]: value })).rejects.toMatchObject(invalid(field));
  await expect(start({ version: "None" })).rejects.toMatchObject(code("not-found"));
  expect(await site.db.$count(commentThreads)).toBe(0);
});

describe("what is hidden", () => {
  test("a field's, a locale's and a resource's threads do not exist for those who may not see these", async () => {
    await start({ text: "open" });
    const inField = await start({ text: "field", path: "code" });
    const inLocale = await start({ text: "locale", locale: "ko-KR" });
    await start({ text: "relation", path: "maker" });
    const maker = await addRecord(site, makers, { name: "Acme" });
    const inResource = await startThread(ann, requireResource(site.config, "makers"), { id: maker, text: "maker" });
    expect(await texts(pat)).toEqual(["open", "locale"]);
    expect(await texts(gus)).toEqual(["open", "field", "relation"]);

    for (const [context, thread] of [
      [pat, inField],
      [gus, inLocale],
      [pat, inResource],
    ] as const) {
      const input = { id: thread.id, text: "Hi", resolved: true };
      for (const verb of ["getThread", "reply", "resolve", "read", "mentionable"])
        await expect(act(context, `comments.${verb}`, input)).rejects.toMatchObject(code("not-found"));
      await expect(deleteComment(context, thread.comments[0])).rejects.toMatchObject(code("not-found"));
      expect(await formOfThread(context, resource, id, { thread: String(thread.id) })).toBeUndefined();
    }
    await expect(start({ path: "code" }, pat)).rejects.toThrow('There is no field "code".');
    await expect(start({ locale: "ko-KR" }, gus)).rejects.toMatchObject(code("not-found"));
  });

  test("only those who would see a thread are offered, and can be mentioned", async () => {
    await addUser("dan", { disabledAt: NOW });
    const offered = async (place) =>
      (await act(ann, "records.mentionable", { resource: "products", id, ...place })).map(({ name }) => name);
    expect(await offered({})).toEqual(["ann", "gus", "pat", "vic"]);
    expect(await offered({ path: "code", locale: "ko-KR" })).toEqual(["ann", "vic"]);
    for (const more of [
      { path: "code", mentions: ["pat"] },
      { locale: "ko-KR", mentions: ["gus"] },
      { mentions: ["dan"] },
    ])
      await expect(start(more)).rejects.toMatchObject(invalid("mentions"));
  });

  test("a right that is taken away takes the thread, the mention and the waiting mail along", async () => {
    await start({ path: "code", mentions: ["vic", "gus"] });
    await site.db.update(users).set({ role: "pricer" }).where(eq(users.id, "vic"));
    const demoted = as("vic", { role: "pricer" });
    expect([await texts(demoted), await unreadMentions(demoted, 5)]).toEqual([[], []]);
    await send();
    expect(box.received.flatMap(({ recipients }) => recipients)).toEqual(["gus@shop.test"]);
  });
});

describe("mentions", () => {
  test("each sends one mail, but not to its author, nor for a comment that is deleted by then", async () => {
    const thread = await start({ text: "@vic look", mentions: ["vic", "vic", "ann"] });
    await editComment(ann, { id: thread.comments[0].id, text: "@vic @gus", mentions: ["vic", "gus"] });
    await deleteComment(ann, (await start({ mentions: ["pat"] })).comments[0]);
    await send();
    expect(box.received.flatMap(({ recipients }) => recipients).sort()).toEqual(["gus@shop.test", "vic@shop.test"]);
    const mail = box.received.find(({ recipients }) => recipients[0] === "vic@shop.test");
    expect(mail.subject).toBe("ann mentioned you in “Kettle”");
    expect(mail.text).toContain("@vic look");
    expect(linkIn(mail)).toBe(`https://shop.test/admin/products/${id}?thread=${thread.id}`);
  });

  test("one is unread until its thread is opened or resolved", async () => {
    const first = await start({ text: `Long\n${"a".repeat(200)}`, mentions: ["vic", "gus", "ann"] });
    const second = await start({ mentions: ["vic"] }, { ...ann, now: () => day(1) });
    expect(await unreadMentions(vic, 1)).toMatchObject([
      {
        author: "ann",
        excerpt: "Look",
        title: "Kettle",
        path: `/admin/products/${id}?thread=${second.id}`,
        at: day(1),
      },
    ]);
    expect((await unreadMentions(gus, 5))[0].excerpt).toMatch(/^Long a{155}…$/);
    expect(await unreadMentions(ann, 5)).toEqual([]);

    await replyTo(ann, { id: first.id, text: "Later", mentions: ["vic"] });
    await readThread(vic, { id: first.id, upTo: first.comments[0].id });
    await resolveThread(pat, { id: second.id, resolved: true });
    expect(await unreadMentions(vic, 5)).toMatchObject([{ excerpt: "Later" }]);
    expect(await unreadMentions(gus, 5)).toHaveLength(1);
  });

  test("a user who is removed leaves their comments", async () => {
    await start({ mentions: ["vic"] });
    await site.db.delete(users);
    expect(await listThreads(site, resource, { id })).toMatchObject([{ comments: [{ author: "ann", mentions: [] }] }]);
  });
});

describe("over a record's life", () => {
  test("a thread and its link follow a renamed version", async () => {
    const thread = await start({ version: "Sale" });
    await write.renameVersion({ id, version: "Sale", name: "Spring" });
    expect(await formOfThread(ann, resource, id, { thread: String(thread.id) })).toBe(
      `/admin/products/${id}?version=Spring&locale=en-US&thread=${thread.id}`,
    );
  });

  test("a thread follows a renamed locale", async () => {
    const config = defineConfig({ name: "Renamed", locales: ["en-US", "de-AT"], resources: [register(makers)] });
    const maker = await addRecord(site, makers, { name: "Acme" }, { locale: "de-DE" });
    const thread = await startThread(ann, config.resources[0], { id: maker, locale: "de-DE", text: "Hallo" });
    await renameLocale({ ...site, config }, "de-DE", "de-AT");
    expect((await getThread({ ...ann, config }, thread.id)).row.locale).toBe("de-AT");
  });

  test("threads come back from the trash, and go with a purge of their rows", async () => {
    await start({ text: "stays", mentions: ["vic"] });
    await start({ text: "sale", version: "Sale" });
    await write.deleteRecord({ id });
    expect(await unreadMentions(vic, 5)).toEqual([]);
    await restoreDeletion(site, resource, (await listTrash(site)).items[0]);
    expect(await unreadMentions(vic, 5)).toHaveLength(1);

    await write.deleteVersion({ id, version: "Sale" });
    expect((await listThreads(ann, resource, { id })).map(({ row }) => row.isInTrash)).toEqual([false, true]);
    await emptyTrash(site, { upTo: NOW });
    expect(await texts(ann)).toEqual(["stays"]);
    await write.deleteRecord({ id });
    await emptyTrash(site, { upTo: NOW });
    for (const table of [commentThreads, comments, commentMentions]) expect(await site.db.$count(table)).toBe(0);
  });
});

describe("who else has a form open", () => {
  const after = (context, seconds) => ({ ...context, now: () => day(0, seconds * 1000) });
  async function report(context, { version = "Default", locale = "en-US", ...more } = {}) {
    const rows = (await write.rows(id)).filter((row) => row.version === version);
    const { rowId } = rows.find((row) => row.locale === locale) ?? rows[0];
    const input = { resource: "products", id, rowId, locale, form: "tab", turn: 1, state: "viewing", ...more };
    return act(context, "form.presence", input);
  }

  test("each colleague once, with the places that the reader may see", async () => {
    await report(ann, { version: "Sale" });
    await report(ann, { form: "other", locale: "ko-KR", state: "editing" });
    await report(pat, { locale: "it-IT" });
    const sale = { version: "Sale", locale: "en-US", state: "viewing" };
    expect(await report(gus)).toEqual([{ id: "ann", name: "ann", places: [sale] }]);
    expect((await report(pat, { turn: 2 })).map(({ places }) => places)).toEqual([
      [{ version: "Default", locale: "ko-KR", state: "editing" }, sale],
      [{ version: "Default", locale: "en-US", state: "viewing" }],
    ]);
    await expect(
      act(pat, "form.presence", {
        resource: "makers",
        id: 1,
        rowId: 1,
        locale: "en-US",
        form: "a",
        turn: 1,
        state: "viewing",
      }),
    ).rejects.toMatchObject(code("forbidden"));
  });

  test("a silent form lapses, one with edits later, and a late report does not reopen a closed one", async () => {
    await report(ann, { state: "editing" });
    await report(pat);
    await report(gus, { turn: 2, state: "closed" });
    await report(gus);
    const seen = async (seconds) =>
      (await report(after(vic, seconds))).map(({ name, places }) => `${name} ${places[0].state}`);
    expect(await seen(39)).toEqual(["ann editing", "pat viewing"]);
    expect(await seen(40)).toEqual(["ann away"]);
    expect(await seen(601)).toEqual([]);
  });
});

import { expect, test } from "vitest";
import config from "../../almanac.config";
import { createEvent, updateEvent } from "../../lib";
import { chooseMail } from "../../lib/features/mail/choices";
import { skipDueWarnings } from "../../lib/features/mail/starting-events";
import { warningDuty } from "../../lib/features/mail/warning-duty";
import { runQueueOnce } from "../../lib/features/queue/workers";
import { openBookstore, US } from "../support/bookstore";
import { linkIn } from "../support/mailbox";
import { day, during } from "../support/site";
import { withMail } from "./site";

const noBooks = { actions: ["read", "edit", "publish"], resources: { books: { actions: [] } } };
const shop = await openBookstore({ ...config, roles: new Map([...config.roles, ["no-books", noBooks]]) });
const { site, box, send, work, addUser } = await withMail(shop.site);

const HOUR = 3_600_000;
const addEvent = (more = {}) => createEvent(site, { name: "Fair", ...during(5, 8), ...more });
const unready = ({ id: eventId }, title = "Emma") => shop.add({ ...US, title, eventId, publishReady: false });
async function warnedAt(at) {
  const known = box.received.length;
  await work(warningDuty, at);
  await send(at);
  return box.received
    .slice(known)
    .flatMap((mail) => mail.recipients[0].split("@")[0])
    .sort();
}

test("those who may publish in an event hear of its findings a day before, once", async () => {
  for (const role of ["editor", "admin", "translator", "viewer", "no-books"]) await addUser(role, { role });
  await Promise.all([addUser("off", { disabledAt: day(0) }), addUser("quiet")]);
  await chooseMail({ ...site, actor: { id: "user:quiet" } }, { topic: "events", isWanted: false });
  const event = await addEvent();
  await unready(event);
  expect(await warnedAt(day(4, -1))).toEqual([]);
  expect(await warnedAt(day(4))).toEqual(["admin", "editor"]);
  expect(box.received[0].text).toMatch(/“Fair” starts on Thursday, May 15 at 2:00\sPM GMT\+2/);
  expect(box.received[0].text).toContain("- “Emma”");
  expect(linkIn(box.received[0])).toBe(`https://shop.test/admin/publishing/events/${event.id}`);
  await unready(event, "Persuasion");
  expect(await warnedAt(day(4, 5 * HOUR))).toEqual([]);
});

test("two instances warn once", async () => {
  await addUser("ann");
  await unready(await addEvent(during(0.5, 2)));
  for (const round of [1, 2]) await Promise.all([round, round].map(() => runQueueOnce(site, site.url)));
  expect(box.received).toHaveLength(1);
});

test("an event that is in order causes no mail, until a finding appears before its start", async () => {
  await addUser("ann");
  const [event, begun] = [await addEvent(), await addEvent(during(4, 8))];
  await unready(begun);
  expect(await warnedAt(day(4))).toEqual([]);
  await unready(event);
  expect(await warnedAt(day(4, HOUR / 2))).toEqual(["ann"]);
});

test("a moved event is announced again, but not for a start that it had before", async () => {
  await addUser("ann");
  const event = await addEvent();
  await unready(event);
  expect(await warnedAt(day(4))).toEqual(["ann"]);
  await updateEvent(site, { id: event.id, values: during(6, 8) });
  expect([await warnedAt(day(4.5)), await warnedAt(day(5))]).toEqual([[], ["ann"]]);
  await updateEvent(site, { id: event.id, values: during(5, 8) });
  expect(await warnedAt(day(4.9))).toEqual([]);
});

test("on local time, the day is counted from the market that is first", async () => {
  await addUser("ann");
  await unready(await addEvent({ localTime: true }));
  // Tokyo is seven hours ahead of Berlin.
  expect([await warnedAt(day(4, -7 * HOUR - 1)), await warnedAt(day(4, -7 * HOUR))]).toEqual([[], ["ann"]]);
  expect(box.received[0].text).toMatch(/2:00\sPM, by each market’s own clock/);
  expect(await warnedAt(day(4))).toEqual([]);
});

test("each is told only of what they may see", async () => {
  await Promise.all([
    addUser("all"),
    addUser("de", { viewLocales: ["de-DE"] }),
    addUser("ar", { viewLocales: ["ar-SA"] }),
  ]);
  const { id: eventId } = await addEvent();
  for (const [locale, title] of [
    ["de-DE", "Die Fähre"],
    ["ja-JP", "フェリー"],
  ])
    await shop.add({ ...US, publishReady: true }, { locale, title, version: "Fair", eventId, publishReady: false });
  expect(await warnedAt(day(4))).toEqual(["all", "de"]);
  const textFor = (name) => box.received.find((mail) => mail.recipients[0].startsWith(name)).text;
  expect(textFor("all").match(/^- “/gm)).toHaveLength(2);
  expect(textFor("de").match(/^- “/gm)).toHaveLength(1);
  expect(textFor("de")).not.toMatch(/フェリー|Japan/);
});

test("what was due before a restore is skipped, and later events are not", async () => {
  await addUser("ann");
  for (const start of [5, 6]) await unready(await addEvent(during(start, 8)));
  await skipDueWarnings(shop.site.at(day(4.5)));
  expect([await warnedAt(day(4.9)), await warnedAt(day(5))]).toEqual([[], ["ann"]]);
});

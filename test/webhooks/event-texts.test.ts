import { expect, test } from "vitest";
import config from "../../almanac.config";
import { saveMessage } from "../../lib";
import { createEvent } from "../../lib/features/events/create-event";
import { updateEvent } from "../../lib/features/events/update-event";
import { day, during } from "../support/site";
import { openWebhooks } from "./support";

const { site, clock, addEndpoint, deliver } = await openWebhooks(config);

const save = (eventId, value) =>
  saveMessage(site, { locale: "de-DE", key: "cart", value, eventId, publishReady: true });
const told = async (at?) => (await deliver(at)).map(({ data }) => `${data.keys} ${data.locales}`);
const GERMAN = ["cart de-DE,de-CH"];

test("an event's text is told when visitors get or lose it, and not while it is planned", async () => {
  await addEndpoint({ events: ["messages.updated"] });
  const { id } = await createEvent(site, { name: "Sale", ...during(1, 5) });
  await save(id, "Korb");
  expect([await told(), await told(day(1, -1))]).toEqual([[], []]);
  expect([await told(day(1)), await told(day(2))]).toEqual([GERMAN, []]);
  await save(id, "Tasche");
  expect(await told()).toEqual(GERMAN);
  await updateEvent(site, { id, values: during(1, 6) });
  expect(await told()).toEqual([]);
  await updateEvent(site, { id, values: during(3, 6) });
  expect([await told(), await told(day(4))]).toEqual([GERMAN, GERMAN]);

  // Its end passes unreported, and the event is then moved past it.
  clock.now = day(7);
  await updateEvent(site, { id, values: during(30, 40) });
  expect(await told()).toEqual(GERMAN);
});

test("each market's midnight is told by itself", async () => {
  await addEndpoint({ events: ["messages.updated"] });
  const { id } = await createEvent(site, { name: "Sale", localTime: true, ...during(2, 9) });
  await saveMessage(site, { locale: "en-US", key: "offer", value: "Sale", eventId: id, publishReady: true });
  expect(await told(day(2, -5 * 3_600_000))).toEqual(["offer ja-JP"]);
  expect((await told(day(3))).sort()).toEqual(["offer ar-SA", "offer de-DE,de-CH", "offer en-US"]);
});

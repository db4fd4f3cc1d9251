import { expect, test } from "vitest";
import config from "../../almanac.config";
import { updateEvent } from "../../lib";
import { partialBooks } from "../support/sale";
import { day } from "../support/site";
import { openWebhooks } from "./support";

const { site, clock, addEndpoint, deliver } = await openWebhooks(config);
const { write, addBook, addRow, addSale } = partialBooks(site);
const HOUR = 3_600_000;
const fromMidnight = (hours) => new Date(MIDNIGHT.getTime() + hours * HOUR);
/** In Berlin. Tokyo has it 7 hours earlier, Riyadh 1 hour earlier and New York 6 hours later. */
const MIDNIGHT = new Date("2031-05-11T22:00:00Z");
const ROLLING = { localTime: true, scheduledStartAt: MIDNIGHT, scheduledEndAt: fromMidnight(48) };

const told = (requests) =>
  requests
    .flatMap(({ type, data }) =>
      data.records.map(({ locales }) => `${type.slice(7)} ${locales.map((one) => one.locale).sort()}`),
    )
    .sort();
const after = async (change) => (await change, told(await deliver()));

test("a change to a base names the markets that inherit the field, and no others", async () => {
  const id = await addBook();
  await addEndpoint();
  const change = (values, locale?) => after(write.update({ id, locale, values }));
  expect(await change({ cover: "https://example.com/1" })).toEqual(["updated ar-SA,de-CH,de-DE,en-US,ja-JP"]);
  expect(await change({ title: "The Tides" })).toEqual(["updated ar-SA,en-US,ja-JP"]);
  expect(await change({ title: "Die Gezeiten" }, "de-DE")).toEqual(["updated de-CH,de-DE"]);
  expect(await change({ price: "23.00" }, "de-DE")).toEqual(["updated de-DE"]);
  expect(await change({ ownFields: ["price"] }, "de-DE")).toEqual(["switched de-CH", "updated de-CH,de-DE"]);
  expect(await change({ publishReady: false })).toContain("went_offline ar-SA,de-CH,de-DE,en-US,ja-JP");
  expect(await change({ title: "Unseen" }, "de-DE")).toEqual(["updated "]);
});

test("a campaign under a market's own row switches it only if something shows through", async () => {
  const id = await addBook();
  await addSale(id);
  await addRow(id, "Film", "en-US", { cover: "https://example.com/film", scheduledStartAt: day(2) });
  await addRow(id, "Secret", "en-US", { cover: "https://example.com/secret", publishReady: false });
  await addEndpoint();
  expect(told(await deliver(day(1)))).toEqual(["switched ar-SA,de-DE,en-US,ja-JP"]);
  const requests = await deliver(day(2));
  expect(told(requests)).toEqual(["switched ar-SA,de-CH,de-DE,en-US,ja-JP"]);
  const swiss = requests[0].data.records[0].locales.find(({ locale }) => locale === "de-CH");
  expect(swiss).toEqual({ locale: "de-CH", live: true, version: "Default", paths: [`/de-CH/books/${id}`] });
  expect(await after(write.update({ id, version: "Secret", values: { title: "Secret" } }))).toEqual(["updated "]);
});

test("each market is told at its own midnight", async () => {
  await addSale(await addBook(), ROLLING);
  await addEndpoint();
  for (const [hours, locale] of Object.entries({ "-7": "ja-JP", "-1": "ar-SA", "+0": "de-DE", "+6": "en-US" })) {
    const at = fromMidnight(Number(hours));
    expect(await deliver(new Date(at.getTime() - 1))).toEqual([]);
    const requests = await deliver(at);
    expect([told(requests), requests[0].data.records[0].at]).toEqual([[`switched ${locale}`], at.toISOString()]);
  }
});

test("a market's midnight that passed before its event was moved is still told", async () => {
  const event = await addSale(await addBook(), ROLLING);
  await addEndpoint();
  clock.now = fromMidnight(-6);
  await updateEvent(site, { id: event.id, values: { scheduledStartAt: fromMidnight(24) } });
  const causes = (await deliver()).filter(({ type }) => type === "record.switched").map(({ data }) => data.cause);
  expect(causes.sort()).toEqual(["schedule", "write"]);
});

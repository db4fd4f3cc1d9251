import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { preflight, reader } from "../../lib";
import { eventChoices, listEvents } from "../../lib/features/events/read-events";
import { day, openSite } from "../support/site";

const site = await openSite(config);

test("the demo has a sale now, one next week, one that is over, a film cover during a sale, and a withheld book", async () => {
  await config.demo(site);
  const shop = async (locale, days) => (await reader(site, books).list({ locale, at: day(days), limit: 100 })).items;
  for (const locale of config.locales) {
    for (const days of [-9, 0, 8])
      expect((await shop(locale, days)).some(({ regularPrice }) => regularPrice)).toBe(true);
  }
  expect([(await listEvents(site)).items.length, (await eventChoices(site)).length]).toEqual([4, 3]);
  expect((await shop("en-US", 0)).length - (await shop("ja-JP", 0)).length).toBe(1);
  expect(await preflight(site)).toEqual([]);

  const dracula = async (locale, days) => (await shop(locale, days)).find(({ title }) => title === "Dracula");
  expect(await dracula("de-CH", 10)).toMatchObject({
    coverImage: { name: "film-poster.svg" },
    regularPrice: (await dracula("de-CH", 0)).price,
    currency: "EUR",
  });
  const midnight = (await listEvents(site)).items.find(({ localTime }) => localTime);
  expect(midnight.marketWindows["Asia/Tokyo"][0]).toBe("2031-05-16T15:00:00.000Z");
});

import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { preflight, reader } from "../../lib";
import { eventChoices, listEvents } from "../../lib/features/events/read-events";
import { day, openSite } from "../support/site";

const site = await openSite(config);

test("the demo has a sale now, one next week, one that is over, and a withheld book", async () => {
  await config.demo(site);
  const shop = async (locale, days) => (await reader(site, books).list({ locale, at: day(days), limit: 100 })).items;
  for (const locale of config.locales) {
    for (const days of [-9, 0, 8])
      expect((await shop(locale, days)).some(({ regularPrice }) => regularPrice)).toBe(true);
  }
  expect([(await listEvents(site)).items.length, (await eventChoices(site)).length]).toEqual([3, 2]);
  expect((await shop("en-US", 0)).length - (await shop("ja-JP", 0)).length).toBe(1);
  expect(await preflight(site)).toEqual([]);
});

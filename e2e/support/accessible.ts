import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** Axe finds nothing, and the page does not scroll sideways. */
export async function expectAccessible(page, { without = "" } = {}) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (without ? axe.exclude(without) : axe).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

import { expect, test } from "vitest";
import { returnPath } from "../../lib/admin/paths";
import { saveOutcome } from "../../lib/admin/save-outcome";
import { scaleAmount } from "../../lib/model/fields/decimal/scale-amount";
import { axisAround } from "../../lib/base/time/axis";
import { readTime, resolveEntry, toWallEntry } from "../../lib/base/time/wall-entry";
import { payableStep } from "../../lib/model/fields/money/currency";
import { day, during, NOW } from "../support/site";

test.each([
  ["2.01", "50", "0.01", "1.01"],
  ["995.00", "70", "10", "700"],
  ["9.90", "66,5", "0.05", "6.60"],
  ["-2.01", "50", "0.01", "-1.01"],
  ["null", "50", "1", undefined],
  ["10", "half", "1", undefined],
])("%s at %s percent, rounded to %s, is %s", (amount, percent, step, result) => {
  expect(scaleAmount(amount, percent, step)).toBe(result);
});

test.each([
  ["0.01", "JPY", "1"],
  ["0.5", "KRW", "1"],
  ["10", "JPY", "10"],
  ["0.05", "CHF", "0.05"],
  ["0.01", "KWD", "0.01"],
  ["0.01", null, "0.01"],
])("a step of %s in %s is %s", (step, currency, result) => {
  expect(payableStep(step, currency)).toBe(result);
});

test.each([
  ["", "00:00:00"],
  ["9", "09:00:00"],
  ["930", "09:30:00"],
  ["21.30", "21:30:00"],
  ["12 am", "00:00:00"],
  ["9:30:15 PM", "21:30:15"],
  ["２１：３０", "21:30:00"],
  ["24:00", undefined],
  ["13 pm", undefined],
])("the time %j is %s", (text, time) => {
  expect(readTime(text)).toBe(time);
});

test("both instants of a repeated hour come back from their entries", () => {
  for (const instant of [new Date("2027-10-31T00:30:00Z"), new Date("2027-10-31T01:30:00Z")]) {
    expect(resolveEntry(toWallEntry(instant, "Europe/Berlin"), "Europe/Berlin")).toEqual({ instant });
  }
});

test("a save is named after what it does to the site", () => {
  const live = { publishReady: true, versionOrder: 1 };
  const kind = (before, after, others = []) =>
    saveOutcome({ before, after, others, market: { chain: [] }, now: NOW.getTime() }).kind;
  expect(kind(undefined, { publishReady: false })).toBe("save");
  expect(kind(undefined, live)).toBe("publish");
  expect(kind(live, { ...live, ...during(1) })).toBe("schedule");
  expect(kind(live, { ...live, ...during(null, -1) })).toBe("unpublish");
  expect(kind(live, { ...live, withheld: true })).toBe("withhold");
  expect(kind(live, live, [{ publishReady: true, versionOrder: 2 }])).toBe("save");
});

test("an axis holds its instants and has a few marks, at any scale", () => {
  for (const days of [0, 0.0001, 0.3, 20, 900, 2_500_000]) {
    const { from, to, ticks } = axisAround([-Infinity, NOW.getTime(), day(days).getTime()], "Asia/Kolkata");
    expect(from < NOW.getTime() && to > day(days).getTime()).toBe(true);
    expect(ticks.length).toSatisfy((count) => count >= 1 && count <= 6);
  }
});

test("the way back from signing in keeps the page and drops Next's own parameter", () => {
  expect(returnPath("/admin/books?q=a&_rsc=x")).toBe("/admin/books?q=a");
  expect(returnPath("/admin/../en-US")).toBe("/admin");
});

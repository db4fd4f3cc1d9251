import { expect, test } from "vitest";
import { isTimeZone, timeZoneNames } from "../../lib/base/time/time-zones";
import { occurrences, toWallTime } from "../../lib/base/time/wall-time";

const found = (wallTime, zone) =>
  occurrences(wallTime, zone)?.map(({ instant, offset }) => [instant.toISOString(), offset]);

test("an ordinary time happens once", () => {
  expect(found("2031-07-01T09:00", "Asia/Kathmandu")).toEqual([["2031-07-01T03:15:00.000Z", "+05:45"]]);
});

test("a time that the clocks skip never happens, and the first one after it does", () => {
  expect(found("2031-03-30T02:00", "Europe/Berlin")).toEqual([]);
  expect(found("2031-03-30T02:59:59", "Europe/Berlin")).toEqual([]);
  expect(found("2031-03-30T03:00", "Europe/Berlin")).toEqual([["2031-03-30T01:00:00.000Z", "+02:00"]]);
});

test("a time that the clocks repeat happens twice, the earlier first", () => {
  expect(found("2031-10-26T02:30", "Europe/Berlin")).toEqual([
    ["2031-10-26T00:30:00.000Z", "+02:00"],
    ["2031-10-26T01:30:00.000Z", "+01:00"],
  ]);
});

test.each(["", "soon", "2031-02-30T09:00", "2031-07-01T25:00"])("%j is no time", (text) => {
  expect(occurrences(text, "UTC")).toBeUndefined();
});

test("an instant is shown as the zone's clocks show it", () => {
  expect(toWallTime(new Date("2031-12-31T15:00:00.900Z"), "Asia/Tokyo")).toBe("2032-01-01T00:00:00");
});

test("the zones on offer include the site's, however it is spelt", () => {
  expect(timeZoneNames("Asia/Kolkata")).toEqual(expect.arrayContaining(["Asia/Kolkata", "UTC", "Europe/Berlin"]));
  expect(["Asia/Kolkata", "Berlin"].map(isTimeZone)).toEqual([true, false]);
});

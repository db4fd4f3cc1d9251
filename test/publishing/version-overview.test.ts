import { describe, expect, test } from "vitest";
import { reigns } from "../../lib/model/publishing/reigns";
import { versionOverviews } from "../../lib/model/publishing/version-overview";
import { day, during, NOW } from "../support/site";

const SWISS = { chain: ["de-CH", "de-DE", "en-US"] };
const ms = (days) => day(days).getTime();

/** Versions are numbered in the order in which their names appear. */
function record(...rows) {
  const order = [...new Set(rows.map(([version]) => version))];
  return rows.map(([version, values]) => ({
    version,
    versionOrder: order.indexOf(version) + 1,
    locale: "en-US",
    publishReady: true,
    ...values,
  }));
}
const overview = (...rows) => versionOverviews(record(...rows), SWISS, NOW.getTime());

describe("the versions of a record", () => {
  test("each has a status, and they come oldest first", () => {
    const rows = record(
      ["Default"],
      ["Past", during(-9, 0)],
      ["Running", during(0, 2)],
      ["Coming", during(5, 6)],
      ["Draft", { publishReady: false, ...during(5, 6) }],
    );
    expect(versionOverviews(rows.toReversed(), SWISS, ms(0)).map(({ version, status }) => [version, status])).toEqual([
      ["Default", "superseded"],
      ["Past", "expired"],
      ["Running", "live"],
      ["Coming", "scheduled"],
      ["Draft", "not-ready"],
    ]);
  });

  test.each([
    ["later-start", during(-1), "en-US"],
    ["created-later", {}, "en-US"],
    ["closer-locale", { locale: "de-DE" }, "de-DE"],
  ])("a superseded one names its rival and the reason %s", (because, values, locale) => {
    expect(overview(["Default"], ["Other", values])).toMatchObject([
      { status: "superseded", rival: { because, version: "Other", locale } },
      { status: "live", rival: undefined },
    ]);
  });

  test("a scheduled one has a rival only if it will lose for all of its window", () => {
    const [, shadowed] = overview(["Default", { locale: "de-DE" }], ["Sale", during(1, 2)]);
    expect(shadowed).toMatchObject({ status: "scheduled", reigns: [], rival: { because: "closer-locale" } });
    const [, delayed] = overview(["Default", { locale: "de-DE", ...during(null, 2) }], ["Sale", during(1, 3)]);
    expect(delayed).toMatchObject({ status: "scheduled", rival: undefined, reigns: [{ start: ms(2), end: ms(3) }] });
  });

  test("a winner that is withheld says so, and nothing is live", () => {
    expect(overview(["Default"], ["Embargo", { locale: "de-CH", withheld: true }])).toMatchObject([
      { status: "superseded" },
      { status: "withheld", reigns: [{ withheld: true }] },
    ]);
  });

  test("one whose translation is unfinished is live through its global row", () => {
    const [only] = overview(["Default"], ["Default", { locale: "de-CH", publishReady: false }]);
    expect(only).toMatchObject({ status: "live", shown: { locale: "en-US" } });
    expect(only.rows).toHaveLength(2);
  });

  test("one that has no row in the chain has no status", () => {
    const [, foreign] = overview(["Default"], ["Italian", { locale: "it-IT" }]);
    expect(foreign).toMatchObject({ version: "Italian", shown: undefined, status: undefined, reigns: [] });
  });
});

describe("the timeline", () => {
  const spans = (...rows) => reigns(record(...rows), SWISS).map(({ row, start, end }) => [row.version, start, end]);

  test("hands over to each later start, and back at the end", () => {
    expect(spans(["Default"], ["Christmas", during(0, 12)], ["New Year", during(10, 15)])).toEqual([
      ["Default", -Infinity, ms(0)],
      ["Christmas", ms(0), ms(10)],
      ["New Year", ms(10), ms(15)],
      ["Default", ms(15), Infinity],
    ]);
  });

  test("is not cut by the edges of a row that never wins", () => {
    expect(spans(["Default"], ["Draft", { publishReady: false, ...during(1, 2) }])).toEqual([
      ["Default", -Infinity, Infinity],
    ]);
  });

  test("has a gap where nothing is live", () => {
    expect(spans(["First", during(0, 1)], ["Second", during(2, 3)])).toEqual([
      ["First", ms(0), ms(1)],
      ["Second", ms(2), ms(3)],
    ]);
  });
});

import { expect, test } from "vitest";
import { sequelOf } from "../../lib/model/publishing/sequel";
import { versionOverviews } from "../../lib/model/publishing/version-overview";

const row = (version, start?, end?, more = {}) => ({
  version,
  locale: "en-US",
  publishReady: true,
  scheduledStartAt: start ? new Date(start) : null,
  scheduledEndAt: end ? new Date(end) : null,
  ...more,
});

function after(name, rows, chain = ["en-US"]) {
  const all = versionOverviews(rows, { chain }, 5);
  const version = all.find((other) => other.version === name);
  const sequel = sequelOf(version, all, 5);
  return sequel && [sequel.at, sequel.isWithheld ? "withheld" : sequel.versions.map((next) => next.version)];
}

test("a sale is followed by the version that it interrupted, and that has no end", () => {
  const rows = [row("Default"), row("Sale", 1, 10)];
  expect([after("Sale", rows), after("Default", rows)]).toEqual([[10, ["Default"]], undefined]);
});

test("a version can be followed by nothing, or by one that keeps the record out", () => {
  expect(after("Sale", [row("Sale", 1, 10)])).toEqual([10, []]);
  expect(after("Default", [row("Default"), row("Ban", 8, 20, { withheld: true })])).toEqual([8, "withheld"]);
});

test("a version does not end where only its language changes", () => {
  const rows = [row("Default"), row("Sale", 1, 20), row("Sale", 1, 10, { locale: "de-DE" })];
  expect(after("Sale", rows, ["de-DE", "en-US"])).toEqual([20, ["Default"]]);
});

// Ids such as pub-15 name the case of QOR's publish2 suite whose behaviour a test covers.
import { beforeEach, describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { tableWith } from "../support/tables";

const site = await openSite();
const named = (version, values = {}) => ({ version, name: version, ...values });
const range = (from, to) => ({ from: day(from), to: day(to) });

describe("versions without dates", () => {
  const table = tableWith("version");
  const add = () => addRecord(site, table, named("Default"), named("Zebra"), named("Aardvark"));

  test("the one created last is served, whatever its name (pub-15)", async () => {
    await add();
    expect(await names(site, table)).toEqual(["Aardvark"]);
  });

  test("allVersions lists them all, oldest first (pub-16)", async () => {
    await add();
    expect(await names(site, table, { allVersions: true })).toEqual(["Default", "Zebra", "Aardvark"]);
    expect(await reader(site, table).count({ allVersions: true })).toBe(3);
  });

  test("deleting one leaves the rest, and the next newest is served (pub-17)", async () => {
    await writer(site, table).deleteVersion({ id: await add(), version: "Aardvark" });
    expect(await names(site, table, { allVersions: true })).toEqual(["Default", "Zebra"]);
    expect(await names(site, table)).toEqual(["Zebra"]);
  });

  test("one can be read by name though it loses", async () => {
    const id = await add();
    expect(await reader(site, table).get(id, { version: "Zebra" })).toMatchObject({ name: "Zebra" });
    expect(await reader(site, table).get(id, { version: "Yak" })).toBeUndefined();
  });

  test("a name is found however its accents are encoded", async () => {
    await addRecord(site, table, named("Default"), named("Été"));
    expect(await names(site, table, { version: "Été".normalize("NFD") })).toEqual(["Été"]);
  });

  test("editing an older one does not bring it to the front", async () => {
    await writer(site.at(day(1)), table).update({ id: await add(), version: "Zebra", values: { name: "Edited" } });
    expect(await names(site, table)).toEqual(["Aardvark"]);
  });
});

describe("versions that follow one another", () => {
  const table = tableWith("version", "schedule");
  beforeEach(async () => {
    await addRecord(site, table, named("Default"), named("Preview", during(0, 7)), named("Launch", during(7)));
  });

  test.each([
    ["the undated one holds until a window opens (pub-19)", day(0, -1), "Default"],
    ["a window that opens this instant wins alone (pub-18)", day(0), "Preview"],
    ["a dated one beats the undated one (pub-20)", day(3), "Preview"],
    ["the handover leaves no gap and no overlap (pub-21)", day(7), "Launch"],
  ])("%s", async (_behaviour, at, winner) => {
    expect(await names(site, table, { at })).toEqual([winner]);
  });

  test("allVersions leaves out those outside their window (pub-22)", async () => {
    expect(await names(site, table, { at: day(3), allVersions: true })).toEqual(["Default", "Preview"]);
  });

  test("a version read by name is still subject to its window", async () => {
    expect(await names(site, table, { version: "Launch" })).toEqual([]);
    expect(await names(site, table, { version: "Launch", ignoreSchedule: true })).toEqual(["Launch"]);
  });
});

describe("versions that overlap, in two records", () => {
  const table = tableWith("version", "schedule");
  const ids = [];
  beforeEach(async () => {
    for (const [position, dish] of ["Soup", "Pie"].entries()) {
      // The special is created first, so that only its start can make it win.
      ids[position] = await addRecord(
        site,
        table,
        { name: `${dish} plain` },
        { version: "Special", name: `${dish} special`, ...during(0, 4) },
        { version: "Season", name: `${dish} season`, ...during(-8) },
      );
    }
  });

  test.each([
    ["ahead of both windows, the undated one (pub-23, pub-26)", -9, "plain"],
    ["inside both, the one that started last (pub-24, pub-27)", 2, "special"],
    ["after the inner one, the outer one again (pub-25, pub-28)", 4, "season"],
  ])("each record serves, %s", async (_which, days, winner) => {
    expect(await reader(site, table).get(ids[0], { at: day(days) })).toMatchObject({ name: `Soup ${winner}` });
    expect(await names(site, table, { at: day(days) })).toEqual([`Soup ${winner}`, `Pie ${winner}`]);
  });

  test("allVersions keeps the losers and drops what has ended (pub-29)", async () => {
    const found = await names(site, table, { at: day(5), allVersions: true });
    expect(found).toEqual(["Soup plain", "Soup season", "Pie plain", "Pie season"]);
  });

  test("a range has one winner a record too (pub-30)", async () => {
    expect(await names(site, table, { overlapping: range(-12, -2) })).toEqual(["Soup season", "Pie season"]);
  });

  test("a range with allVersions has every version that reaches into it (pub-31)", async () => {
    const found = await names(site, table, { overlapping: range(-12, -2), allVersions: true });
    expect(found).toEqual(["Soup plain", "Soup season", "Pie plain", "Pie season"]);
  });
});

describe("ties", () => {
  const table = tableWith("version", "schedule", "locale");

  test("of two versions that start together, the one created later wins", async () => {
    await addRecord(site, table, named("Default"), named("B", during(-1, 9)), named("A", during(-1, 2)));
    expect(await names(site, table)).toEqual(["A"]);
  });

  test("a start one millisecond later beats a later creation", async () => {
    await addRecord(site, table, named("Default", { scheduledStartAt: day(-1, 1) }), named("Newer", during(-1)));
    expect(await names(site, table)).toEqual(["Default"]);
  });

  test("the order is that of the record, not that in which a locale got its rows", async () => {
    const italian = { locale: "it-IT" };
    await addRecord(
      site,
      table,
      named("Default"),
      named("Second"),
      named("Second", italian),
      named("Default", italian),
    );
    expect(await names(site, table, italian)).toEqual(["Second"]);
  });
});

describe("versions and readiness", () => {
  const table = tableWith("version", "visible");
  const draft = { publishReady: false };
  beforeEach(async () => {
    await addRecord(site, table, { name: "Map 1" }, named("Map 2", draft), named("Map 3"));
    await addRecord(site, table, { name: "Menu 1" }, named("Menu 2", draft), named("Menu 3", draft));
  });

  test("each record serves its newest ready version, once (pub-32, pub-33, pub-34)", async () => {
    expect(await names(site, table)).toEqual(["Map 3", "Menu 1"]);
    expect(await reader(site, table).count()).toBe(2);
  });

  test("allVersions leaves out those that are not ready (pub-35)", async () => {
    expect(await names(site, table, { allVersions: true })).toEqual(["Map 1", "Map 3", "Menu 1"]);
  });

  test("under ignoreReady, drafts compete too", async () => {
    expect(await names(site, table, { ignoreReady: true })).toEqual(["Map 3", "Menu 3"]);
  });
});

describe("versions, readiness and windows", () => {
  const table = tableWith("version", "visible", "schedule");
  beforeEach(async () => {
    await addRecord(
      site,
      table,
      named("Default"),
      named("Ended", during(-5, 0)),
      named("Draft", { ...during(-5, 5), publishReady: false }),
      named("Running", during(0, 5)),
    );
  });

  test("one version is served (pub-36)", async () => {
    expect(await names(site, table)).toEqual(["Running"]);
  });

  test.each([
    ["yesterday (pub-37)", { at: day(-1) }, ["Default", "Ended"]],
    ["tomorrow (pub-38)", { at: day(1) }, ["Default", "Running"]],
    ["over the coming days (pub-39)", { overlapping: range(1, 5) }, ["Default", "Running"]],
    ["across the changeover (pub-40)", { overlapping: range(-1, 5) }, ["Default", "Ended", "Running"]],
  ])("allVersions has the ready versions that run %s", async (_when, modes, expected) => {
    expect(await names(site, table, { ...modes, allVersions: true })).toEqual(expected);
  });
});

describe("versions in several locales", () => {
  const table = tableWith("version", "visible", "schedule", "locale");
  const rowsIn = (locale) =>
    [named("Default"), named("Ended", during(-5, 0)), named("Draft", { ...during(-5, 5), publishReady: false })].map(
      (row) => ({ ...row, locale, name: `${row.name} ${locale.slice(0, 2)}` }),
    );
  beforeEach(async () => {
    const running = { version: "Running", locale: "it-IT", name: "Running it", ...during(0, 5) };
    await addRecord(site, table, { name: "Default en" }, ...rowsIn("it-IT"), running, ...rowsIn("ko-KR"));
  });

  test("each locale serves the winner among its own versions (pub-41)", async () => {
    expect(await names(site, table, { locale: "it-IT" })).toEqual(["Running it"]);
    expect(await names(site, table, { locale: "ko-KR" })).toEqual(["Default ko"]);
    expect(await names(site, table)).toEqual(["Default en"]);
  });

  test.each([
    ["it-IT", "yesterday (pub-42)", { at: day(-1) }, ["Default it", "Ended it"]],
    ["ko-KR", "yesterday (pub-43)", { at: day(-1) }, ["Default ko", "Ended ko"]],
    ["it-IT", "tomorrow (pub-44)", { at: day(1) }, ["Default it", "Running it"]],
    ["ko-KR", "tomorrow (pub-45)", { at: day(1) }, ["Default ko"]],
    ["it-IT", "in the coming days (pub-46)", { overlapping: range(1, 5) }, ["Default it", "Running it"]],
    ["ko-KR", "in the coming days (pub-47)", { overlapping: range(1, 5) }, ["Default ko"]],
    ["it-IT", "all week (pub-48)", { overlapping: range(-1, 5) }, ["Default it", "Ended it", "Running it"]],
    ["ko-KR", "all week (pub-49)", { overlapping: range(-1, 5) }, ["Default ko", "Ended ko"]],
  ])("allVersions in %s has only that locale's rows %s", async (locale, _when, modes, expected) => {
    expect(await names(site, table, { ...modes, locale, allVersions: true })).toEqual(expected);
  });
});

// Ids such as pub-01 name the case of QOR's publish2 suite whose behaviour a test covers.
import { describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { tableWith } from "../support/tables";

const site = await openSite();

describe("readiness", () => {
  const table = tableWith("visible");
  const create = () => writer(site, table).create({ values: { name: "Opening hours" } });

  test("nobody sees a record that was only created (pub-01)", async () => {
    const { id } = await create();
    expect(await names(site, table)).toEqual([]);
    expect(await reader(site, table).get(id)).toBeUndefined();
    expect(await reader(site, table).count()).toBe(0);
  });

  test("ignoreReady reads it all the same (pub-02)", async () => {
    await create();
    expect(await names(site, table, { ignoreReady: true })).toEqual(["Opening hours"]);
  });

  test("it is served once publishReady is set (pub-03)", async () => {
    const { id } = await create();
    await writer(site, table).update({ id, values: { publishReady: true } });
    expect(await names(site, table)).toEqual(["Opening hours"]);
  });
});

describe("a window", () => {
  const table = tableWith("schedule");
  const addEnded = () => addRecord(site, table, { name: "Raffle", ...during(null, -3) });

  test("keeps a record out once it has ended (pub-04)", async () => {
    await addEnded();
    expect(await names(site, table)).toEqual([]);
  });

  test("without a start reaches back for ever (pub-05)", async () => {
    await addEnded();
    expect(await names(site, table, { at: day(-4) })).toEqual(["Raffle"]);
    expect(await names(site, table, { at: day(-40_000) })).toEqual(["Raffle"]);
  });

  test("counts for nothing under ignoreSchedule, whether past, present or future (pub-06, pub-08)", async () => {
    await addEnded();
    await addRecord(site, table, { name: "Quiz", ...during(-1, 1) });
    await addRecord(site, table, { name: "Fair", ...during(5) });
    expect(await names(site, table, { ignoreSchedule: true })).toEqual(["Raffle", "Quiz", "Fair"]);
  });

  test("that is extended past now brings the record back (pub-07)", async () => {
    await writer(site, table).update({ id: await addEnded(), values: { scheduledEndAt: day(2) } });
    expect(await names(site, table)).toEqual(["Raffle"]);
  });

  test.each([
    ["a millisecond before its start", day(1, -1), []],
    ["at its start", day(1), ["Fair"]],
    ["a millisecond before its end", day(2, -1), ["Fair"]],
    ["at its end", day(2), []],
  ])("is half-open: %s", async (_when, at, expected) => {
    await addRecord(site, table, { name: "Fair", ...during(1, 2) });
    expect(await names(site, table, { at })).toEqual(expected);
  });

  test("can be one millisecond long", async () => {
    await addRecord(site, table, { name: "Blink", scheduledStartAt: day(1, 7), scheduledEndAt: day(1, 8) });
    const seen = await Promise.all([6, 7, 8].map((ms) => names(site, table, { at: day(1, ms) })));
    expect(seen).toEqual([[], ["Blink"], []]);
  });

  test("is read by the engine's clock when no instant is named", async () => {
    await addRecord(site, table, { name: "Fair", ...during(1, 2) });
    expect(await names(site, table)).toEqual([]);
    expect(await names(site.at(day(1)), table)).toEqual(["Fair"]);
  });

  test.each([
    ["at its start", during(1, 1)],
    ["before its start", during(2, 1)],
  ])("cannot end %s", async (_when, window) => {
    await expect(addRecord(site, table, { name: "Fair", ...window })).rejects.toMatchObject(invalid("scheduledEndAt"));
  });

  test("cannot be turned round by moving one side", async () => {
    const id = await addRecord(site, table, { name: "Fair", ...during(1, 2) });
    const move = writer(site, table).update({ id, values: { scheduledStartAt: day(3) } });
    await expect(move).rejects.toMatchObject(invalid("scheduledEndAt"));
  });
});

describe("reads over a range", () => {
  const table = tableWith("schedule");
  const range = (from, to) => ({ from: day(from), to: day(to) });
  async function addSeasons() {
    await addRecord(site, table, { name: "Spring", ...during(-10, 0) });
    await addRecord(site, table, { name: "Summer", ...during(2, 10) });
  }

  test("an instant gets only the record whose window it is in (pub-09)", async () => {
    await addSeasons();
    expect(await names(site, table, { at: day(-2) })).toEqual(["Spring"]);
  });

  test("overlapping gets each record whose window shares some time with the range (pub-10)", async () => {
    await addSeasons();
    expect(await names(site, table, { overlapping: range(-2, 10) })).toEqual(["Spring", "Summer"]);
  });

  test("a window that only touches the range does not overlap it", async () => {
    await addSeasons();
    await addRecord(site, table, { name: "Always" });
    expect(await names(site, table, { overlapping: range(0, 2) })).toEqual(["Always"]);
  });

  test("comingOnline and goingOffline take the range's start and leave its end", async () => {
    await addSeasons();
    await addRecord(site, table, { name: "Always" });
    expect(await names(site, table, { comingOnline: range(-10, 2) })).toEqual(["Spring"]);
    expect(await names(site, table, { comingOnline: range(2, 3) })).toEqual(["Summer"]);
    expect(await names(site, table, { goingOffline: range(0, 10) })).toEqual(["Spring"]);
    expect(await names(site, table, { goingOffline: range(10, 11) })).toEqual(["Summer"]);
  });

  test.each([
    ["a backwards range", { overlapping: range(2, 1) }, "overlapping"],
    ["two ranges", { overlapping: range(1, 2), goingOffline: range(1, 2) }, "goingOffline"],
    ["a range with ignoreSchedule", { comingOnline: range(1, 2), ignoreSchedule: true }, "ignoreSchedule"],
    ["an instant that is none", { at: new Date(NaN) }, "at"],
  ])("%s is refused", async (_what, modes, field) => {
    await expect(names(site, table, modes)).rejects.toMatchObject(invalid(field));
  });
});

describe("readiness and a window together", () => {
  const table = tableWith("visible", "schedule");
  const add = (publishReady) => addRecord(site, table, { name: "Poster", publishReady, ...during(-2, 2) });

  test("a running window does not publish what is not ready (pub-11, pub-12)", async () => {
    await add(false);
    expect(await names(site, table)).toEqual([]);
    expect(await names(site, table, { ignoreSchedule: true })).toEqual([]);
    expect(await names(site, table, { ignoreReady: true })).toEqual(["Poster"]);
  });

  test("readiness publishes only inside the window (pub-13, pub-14)", async () => {
    await writer(site, table).update({ id: await add(false), values: { publishReady: true } });
    expect(await names(site, table)).toEqual(["Poster"]);
    expect(await names(site, table, { at: day(3) })).toEqual([]);
    expect(await names(site, table, { at: day(3), ignoreReady: true })).toEqual([]);
  });
});

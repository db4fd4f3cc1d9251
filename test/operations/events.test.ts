import { beforeEach, describe, expect, test } from "vitest";
import { createEvent, deleteEvent, getEvent, listEvents, updateEvent, writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { day, during, NOW, openSite } from "../support/site";
import { makers, products, tableWith } from "../support/tables";

const site = await openSite();
const write = writer(site, products);
let event;
let id;
const sale = async () => (await write.rows(id))[1];
const updateSale = (values) => write.update({ id, version: "Sale", values });
const move = (values, revision) => updateEvent(site, { id: event.id, values, revision });

beforeEach(async () => {
  event = await createEvent(site, { name: "Fair", ...during(-1, 1) });
  id = await addRecord(site, products, { name: "Chair" }, { version: "Sale", name: "Cheap", eventId: event.id });
});

describe("a row that follows an event", () => {
  test("has the event's window, whatever dates it is given with the link", async () => {
    await addRecord(site, makers, { name: "Guest", eventId: event.id, ...during(30, 20) });
    expect([await names(site, makers), await names(site, makers, { at: day(1) })]).toEqual([["Guest"], []]);
  });

  test("cannot be given other dates while it follows", async () => {
    await expect(updateSale({ scheduledEndAt: day(9) })).rejects.toMatchObject(invalid("scheduledEndAt"));
  });

  test("keeps the dates when it leaves, and no longer moves", async () => {
    await updateSale({ eventId: null });
    await move(during(5, 6));
    expect(await sale()).toMatchObject({ eventId: null, ...during(-1, 1) });
  });

  test("passes the event on to its translations", async () => {
    const copy = await write.localize({ id, version: "Sale", locale: "de-DE" });
    expect(copy).toMatchObject({ eventId: event.id, ...during(-1, 1) });
  });

  test("needs an event that exists", async () => {
    await expect(updateSale({ eventId: event.id + 1 })).rejects.toMatchObject(invalid("eventId"));
  });
});

describe("moving an event", () => {
  test("moves its rows in every table, and no others", async () => {
    await addRecord(site, makers, { name: "Guest", eventId: event.id });
    await addRecord(site, makers, { name: "Resident", ...during(-1, 1) });
    await move(during(5, 6));
    expect([await names(site, products), await names(site, makers)]).toEqual([["Chair"], ["Resident"]]);
    const then = site.at(day(5));
    expect([await names(then, products), await names(then, makers)]).toEqual([["Cheap"], ["Guest"]]);
  });

  test("can open a side of the window", async () => {
    await move({ scheduledEndAt: null });
    expect(await sale()).toMatchObject(during(-1, null));
  });

  test("is not undone by a form that was opened on a row before", async () => {
    const opened = await sale();
    await move(during(5, 6));
    const saved = await write.update({
      id,
      version: "Sale",
      revision: opened.revision,
      values: { ...opened, name: "Cheaper" },
    });
    expect(saved).toMatchObject({ name: "Cheaper", ...during(5, 6) });
  });

  test("to end before it starts, or against an old revision, is refused", async () => {
    await expect(move({ scheduledStartAt: day(1) })).rejects.toMatchObject(invalid("scheduledEndAt"));
    await move({ name: "Market" }, 1);
    await expect(move(during(5, 6), 1)).rejects.toMatchObject({ code: "conflict" });
    expect(await getEvent(site, event.id)).toMatchObject({ name: "Market", revision: 2, ...during(-1, 1) });
  });
});

describe("deleting an event", () => {
  const remove = (rows) => deleteEvent(site, { id: event.id, rows });

  test("that has rows needs a decision about them", async () => {
    await expect(remove()).rejects.toMatchObject({ code: "conflict", issues: [{ field: "rows" }] });
    await expect(remove("drop")).rejects.toMatchObject(invalid("rows"));
    expect(await sale()).toMatchObject({ eventId: event.id });
  });

  test("with keep-dates leaves the rows running as they were", async () => {
    await remove("keep-dates");
    expect(await sale()).toMatchObject({ eventId: null, publishReady: true, ...during(-1, 1) });
    await expect(getEvent(site, event.id)).rejects.toMatchObject({ code: "not-found" });
  });

  test("with offline takes them off the site", async () => {
    await remove("offline");
    expect(await names(site, products)).toEqual(["Chair"]);
  });

  test.each([
    ["running", during(-1, 1), { scheduledStartAt: day(-1), scheduledEndAt: NOW }],
    ["yet to start", during(1, 2), { scheduledStartAt: null, scheduledEndAt: new Date(0) }],
    ["over", during(-2, -1), during(-2, -1)],
  ])(
    "with offline ends the window of a row that has no readiness, when the event is %s",
    async (_state, window, left) => {
      const table = tableWith("schedule");
      await move(window);
      const plain = await addRecord(site, table, { name: "Notice", eventId: event.id });
      await remove("offline");
      expect(await writer(site, table).rows(plain)).toMatchObject([left]);
    },
  );

  test("whose rows are all in the trash needs none", async () => {
    await write.deleteRecord({ id });
    await remove();
    expect((await listEvents(site)).items).toEqual([]);
  });
});

test("events are listed with the latest start first", async () => {
  await createEvent(site, { name: "Undated" });
  await createEvent(site, { name: "Later", ...during(9) });
  expect((await listEvents(site)).items.map(({ name }) => name)).toEqual(["Later", "Fair", "Undated"]);
});

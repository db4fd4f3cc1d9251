import { describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { day, openSite } from "../support/site";
import { combinations } from "../support/tables";

const site = await openSite();

describe.each(combinations)("a table with $label", ({ table, traits }) => {
  const [read, write] = [reader(site, table), writer(site, table)];

  test("creates, reads, updates and deletes a record", async () => {
    const id = await addRecord(site, table, { name: "First" });
    await addRecord(site, table, { name: "Bystander" });
    expect(await read.get(id, { locale: "de-CH" })).toMatchObject({ id, name: "First", revision: 1 });

    await write.update({ id, revision: 1, values: { name: "Second" } });
    expect(await names(site, table, { orderBy: "-name" })).toEqual(["Second", "Bystander"]);
    expect(await read.count({ search: "seco" })).toBe(1);

    await write.deleteRecord({ id });
    expect(await read.get(id)).toBeUndefined();
    expect(await names(site, table)).toEqual(["Bystander"]);
  });

  // What each trait adds, what a reader then sees, and the field that is refused on a table without the trait.
  const uses = {
    visible: { use: (id) => write.update({ id, values: { publishReady: false } }), seen: [], field: "publishReady" },
    schedule: {
      use: (id) => write.update({ id, values: { scheduledEndAt: day(1) } }),
      seen: [],
      field: "scheduledEndAt",
    },
    version: { use: (id) => addRow(id, { version: "Next" }), seen: ["Added"], field: "version" },
    locale: { use: (id) => addRow(id, { locale: "de-DE" }), seen: ["Added"], field: "locale" },
  };
  const addRow = (id, place) =>
    write.createRow({ id, ...place, values: { name: "Added", publishReady: traits.includes("visible") || undefined } });

  test("obeys the traits that it has, and refuses the others by name", async () => {
    for (const [trait, { use, seen, field }] of Object.entries(uses)) {
      const id = await addRecord(site, table, { name: "First" });
      const refusal = await use(id).then(
        () => undefined,
        (error) => error,
      );
      const found = await names(site, table, { where: { id }, locale: "de-CH", at: day(2) });
      expect({ refusal, found }, trait).toMatchObject(
        traits.includes(trait) ? { refusal: undefined, found: seen } : { refusal: invalid(field), found: ["First"] },
      );
    }
  });
});

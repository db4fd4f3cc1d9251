import fc from "fast-check";
import { expect, test } from "vitest";
import { publishDrafts, reader, writer } from "../../lib";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { openProducts } from "../support/products";
import { addRecord, names } from "../support/records";
import { day, during } from "../support/site";
import { makers, products, tags } from "../support/tables";

const { site, write, resource, add } = await openProducts();
const read = reader(site, products);

test("search, order, filters and counts see drafts only when asked to", async () => {
  const id = await add({ name: "Apple" });
  await add({ name: "Melon" });
  await write.saveDraft({ id, values: { name: 'Zest\'s "1" ? $1' } });
  expect(await names(site, products, { orderBy: "name" })).toEqual(["Apple", "Melon"]);
  expect(await names(site, products, { orderBy: "name", includeDrafts: true })).toEqual(["Melon", 'Zest\'s "1" ? $1']);
  expect(await read.count({ search: "zest" })).toBe(0);
  expect(await read.count({ search: "zest", includeDrafts: true })).toBe(1);
  expect(await read.count({ where: { name: "Apple" }, includeDrafts: true })).toBe(0);
});

test("every type of field, and related records' drafts, read as they will be stored", async () => {
  const [maker, tag] = [
    await addRecord(site, makers, { name: "Old name" }),
    await addRecord(site, tags, { name: "Tag" }),
  ];
  const id = await add({ name: "Kettle", code: "K" });
  const values = {
    code: null,
    quantity: 3,
    price: "1.50",
    launchedOn: "2031-03-21",
    checkedAt: day(1, 7),
    fragile: false,
  };
  await write.saveDraft({ id, values: { ...values, maker, tags: [tag] } });
  await writer(site, makers).saveDraft({ id: maker, values: { name: "New name" } });
  expect(await read.get(id, { includeDrafts: true, include: ["maker"] })).toMatchObject({
    ...values,
    tags: [tag],
    maker: { name: "New name" },
  });
  expect(await read.count({ includeDrafts: true, where: { maker } })).toBe(1);
});

test("reading with drafts gives what publishing them gives", async () => {
  const ROWS = [
    ["Default", "en-US"],
    ["Default", "de-DE"],
    ["Sale", "en-US"],
    ["Sale", "de-DE"],
  ];
  const window = fc.constantFrom(during(null), during(1), during(-1, 1), during(null, 2));
  const edit = fc.record(
    {
      name: fc.constantFrom("A", "B"),
      publishReady: fc.boolean(),
      withheld: fc.boolean(),
      code: fc.constantFrom("X", "Y"),
      window,
    },
    { requiredKeys: [] },
  );
  const shown = async (modes) => {
    const views = ["en-US", "de-CH"].flatMap((locale) =>
      [0, 1.5, 3].map((days) => ({ locale, at: day(days), ...modes })),
    );
    const found = await Promise.all(views.map((view) => read.list(view)));
    return found.map(({ items }) => items.map(({ name, code, version, locale }) => [name, code, version, locale]));
  };

  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 4 }), async (edits) => {
      await site.clear();
      const id = await add(...ROWS.map(([version, locale]) => ({ name: "Stored", version, locale })));
      const drafts = [];
      for (const [position, { window, code, ...values }] of edits.entries()) {
        const [version, locale] = ROWS[position];
        const all = { ...values, ...window, price: "1", ...(locale === "en-US" && { code }) };
        drafts.push((await saveDraft(site, resource, { id, version, locale, values: all })).draft);
      }
      const previewed = await shown({ includeDrafts: true });
      await publishDrafts(site, { drafts });
      expect(previewed).toEqual(await shown({}));
    }),
    { seed: 31, numRuns: 20 },
  );
});

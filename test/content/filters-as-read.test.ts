import { expect, test } from "vitest";
import { authorResource, bookResource } from "../../db/resources";
import { authors, books } from "../../db/schema";
import { defineConfig, resource, writer } from "../../lib";
import { countHeadlines } from "../../lib/content/reads/headlines";
import { runResourceAction } from "../../lib/features/actions/run-action";
import { requireResource } from "../../lib/model/config/find-resource";
import { openInstance } from "../support/instance";
import { addRecord, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { pages, topics } from "../support/tables";

const site = await openSite(
  defineConfig({
    name: "Filters",
    locales: ["en-US", "de-DE"],
    resources: [
      authorResource,
      bookResource,
      resource(topics),
      resource(pages, { fields: { body: { type: "richText" } } }),
    ],
  }),
);

test.each(["parent", "related"])("%s is empty to filters while its target is hidden", async (field) => {
  const target = await addRecord(site, topics, { name: "Target" }, { locale: "de-DE", withheld: true });
  await addRecord(site, topics, { name: "Pointer", [field]: field === "parent" ? target : [target] });
  const found = (condition, locale) => names(site, topics, { where: { [field]: condition }, locale });
  expect([await found(null, "en-US"), await found({ ne: null }, "en-US")]).toEqual([["Target"], ["Pointer"]]);
  expect([await found(null, "de-DE"), await found({ ne: null }, "de-DE")]).toEqual([["Pointer"], []]);
});

test("in the admin, a relation is empty once its target is in the trash", async () => {
  const target = await addRecord(site, topics, { name: "Target", publishReady: false });
  await addRecord(site, topics, { name: "Pointer", related: [target] });
  const filled = () =>
    countHeadlines(site, requireResource(site.config, "topics"), { where: { related: { ne: null } } });
  expect(await filled()).toBe(1);
  await writer(site, topics).deleteRecord({ id: target });
  expect(await filled()).toBe(0);
});

test("a cached filter on an empty relation ends when its target goes live", async () => {
  const author = await addRecord(site, authors, { name: "Soon", ...during(5) });
  await addRecord(site, books, { title: "Lonely", authors: [author] });
  const { titles, clock } = await openInstance(site);
  expect(await titles("/books?filter[authors][ne]=")).toEqual([]);
  clock.now = day(5);
  expect(await titles("/books?filter[authors][ne]=")).toEqual(["Lonely"]);
});

test.each([
  ["Salt & pepper", true],
  ["peppercorn <3", true],
  ["<3 two three", true],
  ["&amp;", true],
  ["&", true],
  ["strong", false],
  ["href", false],
  ["twothree", false],
  ["nbsp", false],
])("rich text holds %j: %s", async (text, isFound) => {
  const list = '<ol start="2"><li><p><a href="/x">two</a><br>three&nbsp;&amp;amp;</p></li></ol>';
  await addRecord(site, pages, { name: "Page", body: `<p>Salt &amp; <strong>pepper</strong>corn &lt;3</p>${list}` });
  expect(await names(site, pages, { where: { body: { contains: text } } })).toEqual(isFound ? ["Page"] : []);
});

test.each([
  ["JPY", "849.00"],
  ["EUR", "849.15"],
  [null, "849.15"],
])("15 percent off 999 in %s is %s", async (currency, price) => {
  const id = await addRecord(site, books, { title: "Priced", price: "999", currency });
  await runResourceAction(site, requireResource(site.config, "books"), "reduce", { ids: [id], args: { percent: 15 } });
  expect(await writer(site, books).rows(id)).toMatchObject([{ price }]);
});

import { expect, test } from "vitest";
import { writer } from "../../lib";
import { countHeadlines, listHeadlines, titlesOf, versionCounts } from "../../lib/content/reads/headlines";
import { requireResource } from "../../lib/model/config/find-resource";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { products, stores } from "../support/tables";

const site = await openSite();
const resource = requireResource(site.config, "products");
const headlines = async (options = {}) => (await listHeadlines(site, resource, options)).items.map((row) => row.name);
const draft = { publishReady: false };

test("a record is listed by its live row, else its next scheduled, else its newest", async () => {
  await addRecord(site, products, { name: "live" }, { version: "B", name: "coming", ...during(1) });
  await addRecord(
    site,
    products,
    { name: "next", ...during(2) },
    { version: "B", name: "after that", ...during(3) },
    { version: "C", name: "sooner, not ready", ...during(1), ...draft },
  );
  await addRecord(site, products, { name: "ended", ...during(null, -1) }, { version: "B", name: "newest", ...draft });
  expect(await headlines()).toEqual(["live", "next", "newest"]);
  expect(await countHeadlines(site, resource, {})).toBe(3);
});

test("a withheld record is listed, by the row that withholds it", async () => {
  await addRecord(site, products, { name: "Chair" }, { locale: "de-DE", name: "Stuhl", withheld: true });
  expect(await headlines({ locale: "de-CH" })).toEqual(["Stuhl"]);
});

test("a record with no row in the chain is listed all the same", async () => {
  await addRecord(site, stores, { name: "Milano", locale: "it-IT" });
  const { items } = await listHeadlines(site, requireResource(site.config, "stores"), { locale: "de-DE" });
  expect(items).toMatchObject([{ name: "Milano" }]);
});

test("search, order and count go by the listed row", async () => {
  await addRecord(site, products, { name: "Armchair" }, { version: "B", name: "Wing chair" });
  await addRecord(site, products, { name: "Deck chair", ...draft });
  expect(await headlines({ search: "CHAIR", orderBy: "name" })).toEqual(["Deck chair", "Wing chair"]);
  expect(await countHeadlines(site, resource, { search: "arm" })).toBe(0);
});

test("titles and version counts leave out the trash", async () => {
  const kept = await addRecord(
    site,
    products,
    { name: "Chair" },
    { locale: "de-DE", name: "Stuhl" },
    { version: "B" },
    { version: "C" },
  );
  const gone = await addRecord(site, products, { name: "Desk" });
  await writer(site, products).deleteRecord({ id: gone });
  await writer(site, products).deleteVersion({ id: kept, version: "C" });
  expect(await titlesOf(site, resource, [kept, gone], "de-CH")).toEqual(new Map([[kept, "Stuhl"]]));
  expect(await versionCounts(site, resource, [kept, gone])).toEqual(new Map([[kept, 2]]));
});

test("someone without the right to read gets no list", async () => {
  await expect(listHeadlines(site.as("stranger"), resource, {})).rejects.toMatchObject({ code: "forbidden" });
  await expect(countHeadlines(site.as("stranger"), resource, {})).rejects.toMatchObject({ code: "forbidden" });
});

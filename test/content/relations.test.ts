import { expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { addRecord, invalid, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { makers, products, tags } from "../support/tables";

const site = await openSite();
const read = reader(site, products);
const include = ["maker", "tags"];
const addTag = (name, ...rows) => addRecord(site, tags, { name }, ...rows);

test("a record and its related record each fall back on their own (loc-18)", async () => {
  const maker = await addRecord(site, makers, { name: "Joinery" }, { locale: "de-DE", name: "Schreinerei" });
  const id = await addRecord(site, products, { name: "Chair", maker }, { locale: "it-IT", name: "Sedia" });
  expect(await read.get(id, { locale: "de-CH", include })).toMatchObject({
    name: "Chair",
    maker: { name: "Schreinerei" },
  });
  expect(await read.get(id, { locale: "it-IT", include })).toMatchObject({ name: "Sedia", maker: { name: "Joinery" } });
});

test("related records come once each and in their order, however many locales both sides have (loc-20, loc-21)", async () => {
  const wood = await addTag("wood", { locale: "de-DE", name: "Holz" }, { locale: "de-CH", name: "Holz CH" });
  const light = await addTag("light");
  const id = await addRecord(
    site,
    products,
    { name: "Chair", tags: [light, wood] },
    { locale: "de-DE", name: "Stuhl" },
  );
  expect((await read.get(id, { locale: "de-DE", include })).tags).toMatchObject([{ name: "light" }, { name: "Holz" }]);
  expect((await read.get(id, { locale: "de-DE" })).tags).toEqual([light, wood]);
  expect(await names(site, products, { locale: "de-CH", where: { tags: wood } })).toEqual(["Stuhl"]);
});

test("a relation resolves at the instant of the read", async () => {
  const maker = await addRecord(site, makers, { name: "Old" }, { version: "Rebrand", name: "New", ...during(1) });
  const id = await addRecord(site, products, { name: "Chair", maker });
  expect((await read.get(id, { include })).maker.name).toBe("Old");
  expect((await read.get(id, { include, at: day(1) })).maker.name).toBe("New");
});

test("a related record that is not live gives away not even its id, and comes back when it is", async () => {
  const maker = await addRecord(site, makers, { name: "Secret", ...during(1) });
  const tag = await addTag("wood", { locale: "de-DE", withheld: true });
  const id = await addRecord(site, products, { name: "Chair", maker, tags: [tag] });
  expect(await read.get(id, { locale: "de-DE" })).toMatchObject({ maker: null, tags: [] });
  expect(await read.get(id, { locale: "de-DE", include })).toMatchObject({ maker: null, tags: [] });
  expect(await names(site, products, { where: { maker } })).toEqual([]);

  expect(await read.get(id, { at: day(1) })).toMatchObject({ maker, tags: [tag] });
  expect(await names(site, products, { where: { maker }, at: day(1) })).toEqual(["Chair"]);
});

test("only the live row's relations count", async () => {
  const [before, after] = [await addTag("before"), await addTag("after")];
  await addRecord(site, products, { name: "Old", tags: [before] }, { version: "Next", name: "New", tags: [after] });
  expect(await names(site, products, { where: { tags: before } })).toEqual([]);
  expect(await names(site, products, { where: { tags: after } })).toEqual(["New"]);
});

test("the version that a read names is the parent's, not the related record's", async () => {
  const maker = await addRecord(site, makers, { name: "Joinery" });
  const id = await addRecord(site, products, { name: "Chair", maker }, { version: "Sale" });
  expect((await read.get(id, { version: "Sale", include })).maker.name).toBe("Joinery");
});

test("a row stays editable after its related record goes to the trash, but no new link can be made to it", async () => {
  const tag = await addTag("wood");
  const id = await addRecord(site, products, { name: "Chair", tags: [tag] });
  await writer(site, tags).deleteRecord({ id: tag });
  expect(await writer(site, products).update({ id, values: { name: "Stool", tags: [tag] } })).toMatchObject({
    tags: [tag],
  });
  expect((await read.get(id)).tags).toEqual([]);
  await expect(addRecord(site, products, { name: "Desk", tags: [tag] })).rejects.toMatchObject(invalid("tags"));
});

test("including what is no relation is refused", async () => {
  await expect(read.list({ include: ["name"] })).rejects.toMatchObject(invalid("include"));
});

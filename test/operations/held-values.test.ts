import { expect, test } from "vitest";
import { writer } from "../../lib";
import { addRecord, invalid } from "../support/records";
import { openSite } from "../support/site";
import { kits } from "../support/tables";

const site = await openSite();
const write = writer(site, kits);

test.each(["Old_Slug", "e\u0301te\u0301", "\uFE0F-sale"])(
  "the stored slug %j can be sent back as it is",
  async (slug) => {
    const id = await addRecord(site, kits, { name: "Kit" });
    await site.db.update(kits).set({ slug });
    const at = { id, version: "Default" };
    expect(await write.update({ ...at, values: { name: "Renamed" } })).toMatchObject({ slug });
    expect(await write.update({ ...at, values: { name: "Again", slug } })).toMatchObject({ name: "Again", slug });
    await expect(write.update({ ...at, values: { slug: `${slug}!` } })).rejects.toMatchObject(invalid("slug"));
  },
);

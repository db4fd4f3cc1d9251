import { writer } from "../../lib";
import { requireResource } from "../../lib/model/config/find-resource";
import { addRecord } from "./records";
import { openSite } from "./site";
import { products } from "./tables";

/** A test site, with short ways to write and read its products. */
export async function openProducts() {
  const site = await openSite();
  const write = writer(site, products);
  return {
    site,
    write,
    resource: requireResource(site.config, "products"),
    add: (first, ...others) => addRecord(site, products, first, ...others),
    rowOf: async (id, version = "Default", locale = "en-US") =>
      (await write.rows(id)).find((row) => row.version === version && row.locale === locale),
  };
}

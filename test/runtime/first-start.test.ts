import { expect, test } from "vitest";
import { fillNewDatabase } from "../../lib/host/runtime/first-start";
import { overlap } from "../support/concurrency";
import { addRecord, names } from "../support/records";
import { openSite } from "../support/site";
import { products, testConfig } from "../support/tables";

const demo = (context) => addRecord(context, products, { name: "Sample" });
const site = await openSite({ ...testConfig, demo });

test("the demo is added once, even by instances that start together", async () => {
  const fill = (context) => fillNewDatabase(context, true);
  expect(await overlap(site, fill, fill)).toBe(false);
  expect(await names(site, products)).toEqual(["Sample"]);
});

test("a database that began without the demo does not get it later", async () => {
  expect([await fillNewDatabase(site, false), await fillNewDatabase(site, true)]).toEqual([false, false]);
});

test("a database into which something was imported first does not get it", async () => {
  await addRecord(site, products, { name: "Mine" });
  await fillNewDatabase(site, true);
  expect(await names(site, products)).toEqual(["Mine"]);
});

test("a demo that fails leaves nothing, and is tried again at the next start", async () => {
  const failing = (context) => demo(context).then(() => Promise.reject(new Error("Cut off")));
  await expect(fillNewDatabase({ ...site, config: { ...site.config, demo: failing } }, true)).rejects.toThrow(
    "Cut off",
  );
  expect(await fillNewDatabase(site, true)).toBe(true);
  expect(await names(site, products)).toEqual(["Sample"]);
});

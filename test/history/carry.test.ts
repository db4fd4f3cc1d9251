import { expect, test } from "vitest";
import { carryChange } from "../../lib/features/propagation/carry-change";
import { carryOffer } from "../../lib/features/propagation/carry-offer";
import { openProducts } from "../support/products";
import { during } from "../support/site";

const { site, write, resource, add, rowOf } = await openProducts();

async function change(id, values, address = {}) {
  const row = await write.update({ id, ...address, values });
  return carryOffer(site, resource, row, await write.rows(id));
}

const withCampaigns = () =>
  add(
    { name: "Ketle", price: "20", code: "A" },
    { locale: "de-DE", name: "Ketle" },
    { version: "Over", ...during(-5, -1) },
    { version: "Running", price: "15", ...during(-1, 1) },
    { version: "Coming", name: "Own words", price: "20", ...during(5, 6) },
    { version: "German", locale: "de-DE", ...during(5, 6) },
  );

test("each changed field is offered to the current and future versions that still hold the old value", async () => {
  const offer = await change(await withCampaigns(), { name: "Kettle", price: "22" });
  expect(offer.isLikelyFix).toBe(true);
  expect(offer.targets).toEqual([
    { version: "Running", locale: "en-US", field: "name" },
    { version: "Coming", locale: "en-US", field: "price" },
  ]);
});

test("a synced field is carried to whole versions, also one without a global row", async () => {
  const id = await withCampaigns();
  const offer = await change(id, { code: "B" });
  await carryChange(site, resource, offer);
  expect((await write.rows(id)).filter(({ code }) => code === "A").map(({ version }) => version)).toEqual(["Over"]);
});

test("a campaign's own change is offered but not suggested, and publishing fields never are", async () => {
  const id = await withCampaigns();
  expect((await change(id, { price: "10" }, { version: "Coming" })).isLikelyFix).toBe(false);
  expect(await change(id, { publishReady: false })).toBeUndefined();
});

test("only the chosen versions change, and none if one has been edited meanwhile", async () => {
  const id = await withCampaigns();
  const offer = await change(id, { name: "Kettle", price: "22" });
  await write.update({ id, version: "Coming", values: { price: "9" } });
  await expect(carryChange(site, resource, offer)).rejects.toMatchObject({ code: "conflict" });
  expect((await rowOf(id, "Running")).name).toBe("Ketle");

  await carryChange(site, resource, { ...offer, targets: offer.targets.slice(0, 1) });
  expect(await rowOf(id, "Running")).toMatchObject({ name: "Kettle", price: "15.00", ...during(-1, 1) });
  expect((await rowOf(id, "Coming")).price).toBe("9.00");
});

test("a translator cannot carry a change into a row that is ready", async () => {
  const id = await withCampaigns();
  const offer = await change(id, { name: "Kessel" }, { locale: "de-DE" });
  await expect(carryChange(site.as("translator"), resource, offer)).rejects.toThrow("not yours to change");
  expect((await rowOf(id, "German", "de-DE")).name).toBe("Ketle");
});

import { expect, test } from "vitest";
import { webhookView } from "../../lib/admin/webhook-view";
import { listActivity } from "../../lib/content/history/activity";
import { getDelivery, listDeliveries, redeliver, sendTest } from "../../lib/features/webhooks/deliveries";
import {
  createEndpoint,
  deleteEndpoint,
  getEndpoint,
  listEndpoints,
  rotateSecret,
  setEndpointEnabled,
  updateEndpoint,
} from "../../lib/features/webhooks/endpoints";
import { revisions } from "../../lib/schema/system-tables";
import { invalid } from "../support/records";
import { openWebhooks, withSettings } from "./support";

const { site, input, addEndpoint, deliver, log } = await openWebhooks();

test("everything takes the right to manage users", async () => {
  const { id } = await addEndpoint();
  await sendTest(site, id);
  const [delivery] = await log(id);
  const editor = site.as("editor");
  const outcomes = await Promise.allSettled([
    createEndpoint(editor, input()),
    updateEndpoint(editor, { id, revision: 1 }, input()),
    setEndpointEnabled(editor, id, false),
    rotateSecret(editor, id),
    deleteEndpoint(editor, id),
    getEndpoint(editor, id),
    listEndpoints(editor),
    sendTest(editor, id),
    listDeliveries(editor, { endpointId: id }),
    getDelivery(editor, delivery.id),
    redeliver(editor, delivery.id),
  ]);
  expect(outcomes).toMatchObject(Array(11).fill({ reason: { code: "forbidden" } }));
  expect((await listActivity(editor)).items).toEqual([]);
});

test("a secret is given once, and is in no screen and no log", async () => {
  const { id, secret } = await addEndpoint();
  const rotated = await rotateSecret(site, id);
  expect(rotated).not.toBe(secret);
  await sendTest(site, id);
  const [request] = await deliver();
  const shown = [await listEndpoints(site), await webhookView(site, id, { delivery: request.id })];
  expect(shown).toMatchObject([[{ latest: { status: "delivered" } }], { opened: { body: request.body } }]);
  expect(JSON.stringify([shown, await site.db.select().from(revisions)])).not.toContain("whsec_");
  expect((await listActivity(site)).items).toMatchObject(
    Array(2).fill({ subject: "webhook", first: { title: "CDN" } }),
  );
});

test.each([
  ["name", " "],
  ["url", ""],
  ["url", "example.com"],
  ["url", "ftp://127.0.0.1/"],
  ["url", "http://user:password@127.0.0.1/"],
  ["url", "http://127.0.0.1/\0"],
  ["events", []],
  ["events", ["webhook.test"]],
  ["resources", []],
  ["resources", ["nothing"]],
  ["enabled", "yes"],
  ["secret", "mine"],
])("%s cannot be %j", async (field, value) => {
  await expect(addEndpoint({ [field]: value })).rejects.toMatchObject(invalid(field));
});

test("an address that is not allowed is refused when it is entered", async () => {
  const strict = { ...site, config: withSettings(site.config, { allow: [] }) };
  await expect(createEndpoint(strict, input())).rejects.toThrow("127.0.0.1 is not a public address");
});

test("an edit does not overwrite another, and a deleted endpoint takes its log along", async () => {
  const { id } = await addEndpoint();
  await updateEndpoint(site, { id, revision: 1 }, input({ name: "First" }));
  await expect(updateEndpoint(site, { id, revision: 1 }, input())).rejects.toMatchObject({ code: "conflict" });
  expect(await getEndpoint(site, id)).toMatchObject({ name: "First" });

  await sendTest(site, id);
  await deleteEndpoint(site, id);
  expect([await log(id), await deliver()]).toEqual([[], []]);
  await expect(sendTest(site, id)).rejects.toMatchObject({ code: "not-found" });
  await expect(redeliver(site, "no id")).rejects.toMatchObject({ code: "not-found" });
});

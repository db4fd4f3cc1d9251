import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { webhookView } from "../../lib/admin/webhook-view";
import { sendTest } from "../../lib/features/webhooks/deliveries";
import { createEndpoint, rotateSecret } from "../../lib/features/webhooks/endpoints";
import { encryptSecrets, lockedEndpoints } from "../../lib/features/webhooks/secrets";
import { readSettings } from "../../lib/host/runtime/settings";
import { siteSecrets } from "../../lib/host/runtime/site-secrets";
import { webhookEndpoints } from "../../lib/schema/tables";
import { emptySite, newFolder } from "../backup/support";
import { secrets } from "../support/site";
import { drain, openWebhooks } from "./support";

const { site, receiver, input, addEndpoint, newWorker, log } = await openWebhooks();

const former = (await secrets()).current;
const under = (given) => ({ ...site, secrets: async () => ({ isLasting: true, ...given }) });
const stored = async () => JSON.stringify(await site.db.select().from(webhookEndpoints));
const signed = (secret, { id, body }) => new Webhook(secret).sign(id, site.now(), body);
async function sent(engine, id) {
  const known = receiver.requests.length;
  await sendTest(engine, id);
  await drain(newWorker(engine));
  return receiver.requests[known];
}

test("neither a secret nor the one before it is stored readably", async () => {
  const { id, secret } = await addEndpoint();
  const rotated = await rotateSecret(site, id);
  for (const one of [secret, rotated]) expect(await stored()).not.toContain(one.slice("whsec_".length));
});

test("the plain secrets of 0.1.0 are encrypted, but only with a secret that lasts, and sign as before", async () => {
  const { id, secret } = await addEndpoint();
  await site.db.update(webhookEndpoints).set({ secret, formerSecret: secret });
  expect(await encryptSecrets(under({ current: "fleeting", isLasting: false }))).toBe(2);
  expect(await stored()).toContain(secret);
  const request = await sent(site, id);
  expect(request.headers["webhook-signature"]).toBe(signed(secret, request));
  expect(await stored()).not.toContain("whsec_");
  const later = await sent(site, id);
  expect(later.headers["webhook-signature"]).toBe(signed(secret, later));
});

test("a generated secret beside an external database counts as lasting from its second start", async () => {
  const variables = { DATABASE_URL: site.url, ALMANAC_DATA_DIR: join(await newFolder(), "data") };
  const start = () => siteSecrets(readSettings("/site", variables))();
  const first = await start();
  expect(first.isLasting).toBe(false);
  expect(await start()).toMatchObject({ current: first.current, isLasting: true });
});

test("under another site secret nothing is sent and nothing is lost, and the former secret sets that right", async () => {
  const { id, secret } = await addEndpoint();
  const [changed, before] = [under({ current: "another" }), await stored()];
  expect(await sent(changed, id)).toBeUndefined();
  expect(JSON.stringify(await log(id))).toContain("locked-secret");
  expect((await webhookView(changed, id, {})).isLocked).toBe(true);
  expect(await stored()).toBe(before);

  await encryptSecrets(under({ current: "another", former }));
  const request = await sent(changed, id);
  expect(request.headers["webhook-signature"]).toBe(signed(secret, request));
});

test("without the former secret, a rotation is the way out", async () => {
  const { id } = await addEndpoint();
  const changed = under({ current: "another" });
  const rotated = await rotateSecret(changed, id);
  const request = await sent(changed, id);
  expect(request.headers["webhook-signature"]).toBe(signed(rotated, request));
  expect(await lockedEndpoints(changed)).toEqual([]);
});

test("a restore names the webhooks that the site's secret does not open", async () => {
  const other = await emptySite();
  await other.migrate();
  await createEndpoint({ ...other, config: site.config }, input({ name: "Ours" }));
  await createEndpoint({ ...other, config: site.config, secrets: under({ current: "another" }).secrets }, input());
  expect(await other.restore((await other.backUp()).file, { force: true })).toMatchObject({ lockedWebhooks: ["CDN"] });
});

import { afterAll, afterEach, beforeEach, vi } from "vitest";
import type { Config } from "../../lib";
import { listDeliveries } from "../../lib/features/webhooks/deliveries";
import { createEndpoint } from "../../lib/features/webhooks/endpoints";
import { Worker } from "../../lib/features/queue/worker";
import { webhookDuty } from "../../lib/features/webhooks/duty";
import { SUBSCRIBABLE_EVENTS } from "../../lib/schema/webhooks/vocabulary";
import { startReceiver } from "../support/receiver";
import { NOW, openSite } from "../support/site";
import { testConfig } from "../support/tables";

export const withSettings = (config: Config, settings) => ({
  ...config,
  webhooks: { ...config.webhooks, ...settings },
});

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Runs a worker until it has nothing left to do. */
export async function drain(worker: Worker) {
  while ((await worker.round()) === "backlog");
  await worker.settled();
}

/** A site that may reach loopback, with a clock that the test sets, a receiver and a worker that runs when told to. */
export async function openWebhooks(config: Config = testConfig) {
  const clock = { now: NOW };
  const site = { ...(await openSite(withSettings(config, { allow: ["127.0.0.1"] }))), now: () => clock.now };
  const receiver = await startReceiver();
  const workers: Worker[] = [];
  const newWorker = (changes = {}, url = site.url) =>
    workers[workers.push(new Worker(webhookDuty, { ...site, ...changes }, url)) - 1];
  beforeEach(() => {
    clock.now = NOW;
    receiver.reset();
    newWorker();
  });
  afterEach(async () => {
    await Promise.all(workers.splice(0).map((worker) => worker.stop(0)));
    vi.restoreAllMocks();
  });
  afterAll(receiver.close);

  const input = (changes = {}) => ({
    name: "CDN",
    url: receiver.url,
    events: [...SUBSCRIBABLE_EVENTS],
    resources: null,
    enabled: true,
    ...changes,
  });
  return {
    site,
    clock,
    receiver,
    newWorker,
    input,
    addEndpoint: (changes = {}) => createEndpoint(site, input(changes)),
    log: async (endpointId) => (await listDeliveries(site, { endpointId, limit: 1000 })).items,
    /** Gives the requests that the worker makes at an instant. */
    async deliver(at = clock.now) {
      clock.now = at;
      const known = receiver.requests.length;
      await drain(workers[0]);
      return receiver.requests.slice(known);
    },
  };
}

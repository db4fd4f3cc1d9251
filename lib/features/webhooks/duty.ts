import type { Duty } from "../queue/duty";
import { collectDeliveries } from "./collect";
import { type DueAttempt, dueAttempts, hasEndpoints, pendingWork } from "./pending-work";
import { pruneDeliveries } from "./prune";
import { encryptSecrets } from "./secrets";

/** How much longer than a request may take an attempt stays claimed. */
const CLAIM_MARGIN_SECONDS = 10;

/** Collects what has happened, and takes due deliveries to their endpoints. */
export const webhookDuty: Duty<DueAttempt> = {
  name: "webhooks",
  failure: "Webhooks cannot be sent.",
  atOnce: 24,
  claimSeconds: ({ webhooks }) => Math.ceil(webhooks.timeoutSeconds) + CLAIM_MARGIN_SECONDS,
  async look(engine, { before, report }) {
    const work = before === "unused" && !(await hasEndpoints(engine)) ? undefined : await pendingWork(engine);
    if (!work) return { outlook: "unused", hasJobs: false };
    const hasMore = work.toCollect && (await collectDeliveries(engine).catch(report));
    return { outlook: hasMore ? "backlog" : "idle", hasJobs: work.toCollect || work.toSend };
  },
  due: dueAttempts,
  run: async (...given) => (await import("./attempt")).attemptDelivery(...given),
  async tidy(engine) {
    await pruneDeliveries(engine);
    // A restore can bring plain ones to a server that is running.
    await encryptSecrets(engine);
  },
};

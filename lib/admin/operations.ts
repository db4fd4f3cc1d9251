import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import { actionOperations } from "../features/actions/operations";
import { campaignOperations } from "../features/campaigns/operations";
import { commentOperations } from "../features/comments/operations";
import { draftOperations } from "../features/drafts/operations";
import { eventOperations } from "../features/events/operations";
import { glossaryOperations } from "../features/glossary/operations";
import { inheritanceOperations } from "../features/inheritance/operations";
import { mailOperations } from "../features/mail/operations";
import { machineTranslationOperations } from "../features/machine-translation/operations";
import { mediaOperations } from "../features/media/operations";
import { memoryOperations } from "../features/memory/operations";
import { messageOperations } from "../features/messages/operations";
import { planningOperations } from "../features/planning/operations";
import { recordOperations } from "../features/records/operations";
import { reviewOperations } from "../features/reviews/operations";
import { signInOperations } from "../features/sign-in/operations";
import { translationOperations } from "../features/translation/operations";
import { trashOperations } from "../features/trash/operations";
import { userOperations } from "../features/users/operations";
import { webhookOperations } from "../features/webhooks/operations";
import { perform, withPluginOperations } from "../model/contracts/operation";
import type { Context, Engine, Operation } from "../model/types";
import type { Values } from "../schema/row";
import { formOperations } from "./form-operations";
import { listOperations } from "./list-operations";
import { queueOperations } from "./queue-operations";

/** The admin can call those of them that say so. */
export const adminOperations = [
  ...actionOperations,
  ...campaignOperations,
  ...commentOperations,
  ...draftOperations,
  ...eventOperations,
  ...formOperations,
  ...inheritanceOperations,
  ...listOperations,
  ...mailOperations,
  ...machineTranslationOperations,
  ...mediaOperations,
  ...messageOperations,
  ...planningOperations,
  ...queueOperations,
  ...recordOperations,
  ...reviewOperations,
  ...signInOperations,
  ...translationOperations,
  ...memoryOperations,
  ...glossaryOperations,
  ...trashOperations,
  ...userOperations,
  ...webhookOperations,
];

/** What the server that mounts the admin supplies. */
export interface AdminHost {
  engine: Engine;
  /** Throws if nobody is signed in. */
  signedIn: () => Promise<Context>;
  /** Has the answer carry the page as it is afterwards. */
  refresh: () => void;
  /** Its own, which need the request. */
  operations?: readonly Operation[];
}

/** Both `id` and `input` are the browser's, and may be anything. */
export async function performForAdmin(host: AdminHost, id: unknown, input: unknown): Promise<unknown> {
  const all = withPluginOperations<Operation>(host.engine.config, [...adminOperations, ...(host.operations ?? [])]);
  const operation = all.find((other) => other.admin && other.id === id);
  const context = operation?.needs === "engine" ? (host.engine as Context) : await host.signedIn();
  if (!operation)
    throw new AlmanacError("not-found", say("There is no operation {id}.", { id: JSON.stringify(String(id)) }));
  const given = (input ?? {}) as Values;
  const result = await perform(operation, context, given.resource, () => given);
  if (operation.refresh ?? !(operation.onlyReads || given.dryRun)) host.refresh();
  return result;
}

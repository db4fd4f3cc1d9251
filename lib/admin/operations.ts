import { actionOperations } from "../actions/operations";
import type { Context, Engine, Operation } from "../config/types";
import { perform, withPluginOperations } from "../contracts/operation";
import { draftOperations } from "../drafts/operations";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { eventOperations } from "../events/operations";
import { mediaOperations } from "../media/operations";
import { messageOperations } from "../messages/operations";
import { recordOperations } from "../records/operations";
import type { Values } from "../schema/row";
import { translationOperations } from "../translation/operations";
import { trashOperations } from "../trash/operations";
import { userOperations } from "../users/operations";
import { webhookOperations } from "../webhooks/operations";
import { formOperations } from "./form-operations";
import { listOperations } from "./list-operations";

/** The admin can call those of them that say so. */
export const adminOperations = [
  ...actionOperations,
  ...draftOperations,
  ...eventOperations,
  ...formOperations,
  ...listOperations,
  ...mediaOperations,
  ...messageOperations,
  ...recordOperations,
  ...translationOperations,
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

import { requireResource } from "../config/find-resource";
import { type DeletionAddress, listTrash } from "../trash/deletions";
import { purgeDeletion } from "../trash/purge";
import { restoreDeletion } from "../trash/restore";
import type { Resource } from "../resources/resource";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Routes } from "./route";
import { recordId, withStatuses } from "./row-calls";

function deletionOf(call: Call): { resource: Resource; address: DeletionAddress } {
  const resource = requireResource(call.engine.config, call.params.resource ?? "");
  return {
    resource,
    address: { id: recordId(resource, call), deletedAt: parseParameters(call.query).deletedAt ?? "" },
  };
}

export const trashRoutes: Routes = {
  trash: {
    GET: async (call) => list(await listTrash(authenticated(call), parseParameters(call.query))),
  },
  "trash/:resource/:id": {
    DELETE: async (call) => {
      const context = authenticated(call);
      const { resource, address } = deletionOf(call);
      await purgeDeletion(context, resource, address);
      return noContent();
    },
  },
  "trash/:resource/:id/restore": {
    POST: async (call) => {
      const context = authenticated(call);
      const { resource, address } = deletionOf(call);
      const { offline } = await readBody(call.request, { optional: true });
      const rows = await restoreDeletion(context, resource, { ...address, offline: offline as boolean | undefined });
      return item(await withStatuses(context, resource, rows));
    },
  },
};

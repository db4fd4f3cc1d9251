import { z } from "zod";
import { pagingInput } from "../../content/reads/paging";
import { operation, resourceOperation } from "../../model/contracts/operation";
import { isStored, pageOf, rowOfAny } from "../../model/contracts/schemas";
import { instantSchema } from "../../model/resources/value-schemas";
import { withStatuses } from "../records/editor-rows";
import { deletionAddress, deletionSchema, listTrash } from "./deletions";
import { emptyTrash, purgeDeletion } from "./purge";
import { restoreDeletion, restoreSchema } from "./restore";

export const trashOperations = [
  operation({
    id: "trash.list",
    http: "GET trash",
    summary: "List deletions",
    description: "The latest first.",
    input: pagingInput,
    output: pageOf(deletionSchema),
    run: listTrash,
  }),
  resourceOperation({
    id: "trash.purge",
    http: "DELETE trash/:resource/:id",
    summary: "Purge a deletion",
    description: "This cannot be undone.",
    resources: isStored,
    admin: true,
    right: "purge",
    input: deletionAddress,
    run: purgeDeletion,
  }),
  resourceOperation({
    id: "trash.restore",
    http: "POST trash/:resource/:id/restore",
    summary: "Restore a deletion",
    resources: isStored,
    admin: true,
    right: "delete",
    input: deletionAddress.extend(restoreSchema.shape),
    body: ["offline"],
    output: z.array(rowOfAny(isStored)),
    run: async (context, resource, input) =>
      withStatuses(context, resource, await restoreDeletion(context, resource, input)),
  }),
  operation({
    id: "trash.empty",
    summary: "Empty the trash",
    input: z.object({ upTo: instantSchema }),
    run: emptyTrash,
  }),
];

import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { anyOf, choice, FLAG, ID, INSTANT, itemOf, listOf, noted, object, pageOf, TEXT } from "../json-schema";
import { nameOfOne, PAGING } from "../parameters";
import { schemaOf } from "../resource-schemas";
import { REFERENCE } from "../shared-schemas";

const DELETION = object(
  {
    ...REFERENCE,
    deletedAt: INSTANT,
    extent: choice(["record", "version", "rows"]),
    versions: listOf(TEXT),
    locales: listOf(TEXT),
    wasReady: noted(FLAG, "Restoring it as it was may put something before visitors."),
  },
  { deletedBy: TEXT },
);

export function describeTrash(resources: readonly Resource[]): Descriptions {
  const stored = resources.filter(({ source }) => !source);
  const ofDeletion = {
    path: { resource: nameOfOne(stored), id: ID },
    requiredQuery: { deletedAt: noted(INSTANT, "As the list gives it.") },
  };
  return {
    trash: {
      GET: {
        id: "trash.list",
        summary: "List deletions",
        description: "The latest first.",
        query: PAGING,
        answers: { 200: pageOf(DELETION) },
      },
    },
    "trash/:resource/:id": {
      DELETE: {
        id: "trash.purge",
        summary: "Purge a deletion",
        description: "This cannot be undone.",
        ...ofDeletion,
        answers: { 204: null },
      },
    },
    "trash/:resource/:id/restore": {
      POST: {
        id: "trash.restore",
        summary: "Restore a deletion",
        ...ofDeletion,
        body: object({}, { offline: noted(FLAG, "Holds its rows back from visitors.") }),
        isBodyOptional: true,
        answers: { 200: itemOf(listOf(anyOf(...stored.map((resource) => schemaOf(resource, "Row"))))) },
      },
    },
  };
}

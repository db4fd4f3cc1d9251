import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { choice, FLAG, ID, INSTANT, listOf, noted, nullable, object, pageOf, ref, TEXT } from "../json-schema";
import { nameOfOne, PAGING } from "../parameters";
import { PLACE, REFERENCE } from "../shared-schemas";

const AFFECTED = { ...REFERENCE, locales: listOf(ref("Locale")), eventId: nullable(ID) };

const CHANGE = object(
  { ...AFFECTED, at: INSTANT, kind: choice(["online", "offline", "switch"]) },
  { ...PLACE, replaces: noted(TEXT, "For a switch: the version that was live before.") },
);

const FINDING = object(
  {
    ...AFFECTED,
    kind: choice(["not-ready", "own-translation", "shadowed", "related", "gap"]),
    from: INSTANT,
    until: nullable(INSTANT),
    fix: noted(ref("RowReference"), "The row in which to put it right."),
  },
  { ...PLACE, other: noted(ref("RowReference"), "The rival row, or the related record.") },
);

export function describePlanning(resources: readonly Resource[]): Descriptions {
  return {
    "events/:id/preflight": {
      GET: {
        id: "events.preflight",
        summary: "Check an event",
        description: "Lists what will not go as planned.",
        path: { id: ID },
        query: PAGING,
        answers: { 200: pageOf(FINDING) },
      },
    },
    changes: {
      GET: {
        id: "changes.list",
        summary: "List scheduled changes",
        description: "What visitors will see change in a range of time.",
        requiredQuery: { to: INSTANT },
        query: {
          from: noted(INSTANT, "The default is now."),
          resource: nameOfOne(resources),
          locale: noted(ref("Locale"), "The default is all."),
          ignoreReady: noted(FLAG, "As if all rows were ready."),
          includeDrafts: noted(FLAG, "As if all drafts were published."),
          ...PAGING,
        },
        answers: { 200: pageOf(CHANGE) },
      },
    },
  };
}

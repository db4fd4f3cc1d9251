import { rowHistory } from "../history/row-history";
import { duplicateRecord } from "../operations/duplicate-record";
import { restoreRevision } from "../operations/restore-revision";
import type { Resource } from "../resources/resource";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list } from "./responses";
import { authenticated, type Routes } from "./route";
import { addressedRow, addressOf, answerWrite, withStatuses } from "./row-calls";

export function historyRoutes(resource: Resource): Routes {
  const path = `${resource.name}/:id/versions/:version`;
  return {
    [`${path}/revisions`]: {
      GET: async (call) => {
        const { context, row } = await addressedRow(resource, call);
        const page = await rowHistory(context, resource, row, parseParameters(call.query));
        return list({
          ...page,
          items: page.items.map(({ diffs, ...revision }) => ({
            ...revision,
            changed: diffs.map(({ field }) => field),
          })),
        });
      },
    },
    [`${path}/restore`]: {
      POST: (call) =>
        answerWrite(resource, call, 200, (tx, body) => {
          const { to, revision } = body as { to: number; revision?: number };
          return restoreRevision(tx, resource, { ...addressOf(resource, call), to, revision });
        }),
    },
    [`${path}/duplicate`]: {
      POST: async (call) => {
        const context = authenticated(call);
        const { publish } = await readBody(call.request, { optional: true });
        const input = { ...addressOf(resource, call), publish: publish as boolean | undefined };
        return item(await withStatuses(context, resource, await duplicateRecord(context, resource, input)), 201);
      },
    },
  };
}

import { recordRows } from "../content/record-rows";
import type { RowAddress } from "../operations/address";
import { createRecord } from "../operations/create-record";
import { createRow } from "../operations/create-row";
import { takeOffline } from "../operations/take-offline";
import { deleteRecord, deleteRow } from "../operations/trash";
import { updateRow } from "../operations/update-row";
import type { Resource } from "../resources/resource";
import { getLive, getLiveBySlug, listLive } from "./live-reads";
import { parseParameters } from "./query-parameters";
import { item, list, noContent } from "./responses";
import { authenticated, publicRead, type Routes } from "./route";
import { addressedRow, addressOf, answerWrite, recordId, withStatus } from "./row-calls";

/** The operations check the type of `version`, `locale` and `revision`; the casts only hand them on. */
export function contentRoutes(resource: Resource): Routes {
  const { name } = resource;
  return {
    [name]: {
      GET: publicRead((call) => listLive(resource, call)),
      POST: (call) =>
        answerWrite(resource, call, 201, (tx, values) => {
          const { locale } = parseParameters(call.query);
          return createRecord(tx, resource, { locale, version: values.version as string | undefined, values });
        }),
    },
    ...(resource.slugField && {
      [`${name}/by-slug/:slug`]: { GET: publicRead((call) => getLiveBySlug(resource, call)) },
    }),
    [`${name}/:id`]: {
      GET: publicRead((call) => getLive(resource, call)),
      DELETE: async (call) => {
        await deleteRecord(authenticated(call), resource, { id: recordId(resource, call) });
        return noContent();
      },
    },
    [`${name}/:id/offline`]: {
      POST: async (call) =>
        item({ rows: await takeOffline(authenticated(call), resource, { ids: [recordId(resource, call)] }) }),
    },
    [`${name}/:id/versions`]: {
      GET: async (call) => {
        const context = authenticated(call);
        const rows = await recordRows(context, resource, recordId(resource, call));
        const items = rows.map((row) => withStatus(context, resource, row, rows));
        return list({ items, page: 1, limit: items.length, hasNext: false });
      },
      POST: (call) =>
        answerWrite(resource, call, 201, (tx, values) => {
          const { id, locale } = addressOf(resource, call);
          const place = { version: values.version, locale: values.locale ?? locale } as Omit<RowAddress, "id">;
          return createRow(tx, resource, { id, ...place, values });
        }),
    },
    [`${name}/:id/versions/:version`]: {
      GET: async (call) => {
        const { context, row, rows } = await addressedRow(resource, call);
        return item(withStatus(context, resource, row, rows));
      },
      PATCH: (call) =>
        answerWrite(resource, call, 200, (tx, values) => {
          const revision = (values.revision as number | undefined) ?? parseParameters(call.query).revision;
          return updateRow(tx, resource, { ...addressOf(resource, call), revision, values });
        }),
      DELETE: async (call) => {
        const context = authenticated(call);
        await deleteRow(context, resource, {
          ...addressOf(resource, call),
          revision: parseParameters(call.query).revision,
        });
        return noContent();
      },
    },
  };
}

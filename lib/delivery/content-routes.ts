import { requireRight } from "../access/context";
import { countRows, getRow, listRows } from "../content/read";
import { recordRows } from "../content/record-rows";
import { AlmanacError } from "../errors/almanac-error";
import type { RowAddress } from "../operations/address";
import { createRecord } from "../operations/create-record";
import { createRow } from "../operations/create-row";
import { deleteRecord, deleteRow } from "../operations/trash";
import { updateRow } from "../operations/update-row";
import type { Resource } from "../resources/resource";
import { parseId } from "../schema/row";
import { type Parameters, parseFilters, parseParameters } from "./query-parameters";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Routes } from "./route";
import { addressedRow, addressOf, answerWrite, recordId, withStatus } from "./row-calls";
import { publicItem } from "./serialize";

const PREVIEWS = {
  at: "Reading another instant",
  includeDrafts: "Reading drafts",
  ignoreReady: "Reading rows that are not ready",
};

function readParameters(call: Call): Parameters {
  for (const [name, what] of Object.entries(PREVIEWS)) {
    // Every value counts: with `at=&at=…`, the first is empty and the second is the one that is read.
    if (call.query.getAll(name).some(Boolean)) requireRight(authenticated(call, what).actor, "read");
  }
  return parseParameters(call.query);
}

async function listLive(resource: Resource, call: Call): Promise<Response> {
  const { engine } = call;
  const { locale, at, includeDrafts, ignoreReady, q, sort, include, page, limit, total } = readParameters(call);
  const selection = { locale, at, includeDrafts, ignoreReady, search: q, where: parseFilters(resource, call.query) };
  const found = await listRows(engine, resource, { ...selection, orderBy: sort, include, page, limit });
  const items = found.items.map((row) => publicItem(engine.config, resource, row));
  return list({ ...found, items }, total ? await countRows(engine, resource, selection) : undefined);
}

async function getLive(resource: Resource, call: Call): Promise<Response> {
  const { locale, at, includeDrafts, ignoreReady, include } = readParameters(call);
  const row = await getRow(call.engine, resource, parseId(call.params.id) ?? 0, {
    locale,
    at,
    includeDrafts,
    ignoreReady,
    include,
  });
  // The same answer whether the record is unpublished or was never there.
  if (!row)
    throw new AlmanacError(
      "not-found",
      `Nothing is live in ${resource.name} under the id ${JSON.stringify(call.params.id)}.`,
    );
  return item(publicItem(call.engine.config, resource, row));
}

/** The operations check the type of `version`, `locale` and `revision`; the casts only hand them on. */
export function contentRoutes(resource: Resource): Routes {
  const { name } = resource;
  return {
    [name]: {
      GET: (call) => listLive(resource, call),
      POST: (call) =>
        answerWrite(resource, call, 201, (tx, values) => {
          const { locale } = parseParameters(call.query);
          return createRecord(tx, resource, { locale, version: values.version as string | undefined, values });
        }),
    },
    [`${name}/:id`]: {
      GET: (call) => getLive(resource, call),
      DELETE: async (call) => {
        await deleteRecord(authenticated(call), resource, { id: recordId(resource, call) });
        return noContent();
      },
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

import { type Context, requireRight } from "../access/context";
import { countRows, getRow, listRows } from "../content/read";
import { noSuchRecord, recordRows } from "../content/record-rows";
import { AlmanacError } from "../errors/almanac-error";
import { requireRow, type RowAddress } from "../operations/address";
import { createRecord } from "../operations/create-record";
import { createRow } from "../operations/create-row";
import { deleteRecord, deleteRow } from "../operations/trash";
import { updateRow } from "../operations/update-row";
import { inTransaction } from "../operations/with-record";
import { rowStatus } from "../publishing/status";
import type { Resource } from "../resources/resource";
import { parseId, type Row, type Values } from "../schema/row";
import { type Parameters, parseFilters, parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Routes } from "./route";
import { editorRow, publicItem } from "./serialize";

function readParameters(call: Call): Parameters {
  // Every `at` counts: with `at=&at=…`, the first is empty and the second is the one that is read.
  if (call.query.getAll("at").some(Boolean)) requireRight(authenticated(call, "Reading another instant").actor, "read");
  return parseParameters(call.query);
}

function recordId(resource: Resource, { params }: Call): number {
  const id = parseId(params.id);
  if (id === undefined) throw noSuchRecord(resource, params.id);
  return id;
}

function addressOf(resource: Resource, call: Call): RowAddress {
  return { id: recordId(resource, call), version: call.params.version, locale: parseParameters(call.query).locale };
}

function withStatus(context: Context, resource: Resource, row: Row, rows: readonly Row[]): Values {
  return editorRow(resource, row, rowStatus(row, rows, context.now().getTime()));
}

/** Answers a write with the row and its status, read before the record's lock is given up. */
async function answerWrite(
  resource: Resource,
  call: Call,
  status: number,
  write: (tx: Context, body: Values) => Promise<Row>,
): Promise<Response> {
  const context = authenticated(call);
  const body = await readBody(call.request);
  const answer = await inTransaction(context, async (tx) => {
    const row = await write(tx, body);
    return withStatus(tx, resource, row, await recordRows(tx, resource, row.id));
  });
  return item(answer, status);
}

async function listLive(resource: Resource, call: Call): Promise<Response> {
  const { engine } = call;
  const { locale, at, q, sort, include, page, limit, total } = readParameters(call);
  const selection = { locale, at, search: q, where: parseFilters(resource, call.query) };
  const found = await listRows(engine, resource, { ...selection, orderBy: sort, include, page, limit });
  const items = found.items.map((row) => publicItem(engine.config, resource, row));
  return list({ ...found, items }, total ? await countRows(engine, resource, selection) : undefined);
}

async function getLive(resource: Resource, call: Call): Promise<Response> {
  const { locale, at, include } = readParameters(call);
  const row = await getRow(call.engine, resource, parseId(call.params.id) ?? 0, { locale, at, include });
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
        const context = authenticated(call);
        const address = addressOf(resource, call);
        const rows = await recordRows(context, resource, address.id);
        return item(withStatus(context, resource, requireRow(context.config, rows, address), rows));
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

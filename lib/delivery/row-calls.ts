// What the routes on records and rows have in common.
import type { Context } from "../access/context";
import { seenResource } from "../access/seen";
import { noSuchRecord, recordRows, rowsOfRecords } from "../content/record-rows";
import { requireRow, type RowAddress } from "../operations/address";
import { inTransaction } from "../operations/with-record";
import { rowStatus } from "../publishing/status";
import type { Resource } from "../resources/resource";
import { parseId, type Row, type Values } from "../schema/row";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item } from "./responses";
import { authenticated, type Call } from "./route";
import { editorRow } from "./serialize";

export function recordId(resource: Resource, { params }: Call): number {
  const id = parseId(params.id);
  if (id === undefined) throw noSuchRecord(resource, params.id);
  return id;
}

export function addressOf(resource: Resource, call: Call): RowAddress {
  return { id: recordId(resource, call), version: call.params.version, locale: parseParameters(call.query).locale };
}

export function withStatus(context: Context, resource: Resource, row: Row, rows: readonly Row[]): Values {
  return editorRow(seenResource(context, resource), row, rowStatus(row, rows, context.now().getTime()));
}

/** Answers a write with the row and its status, read before the record's lock is given up. */
export async function answerWrite(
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

/** The row that a call's path and query name. */
export async function addressedRow(
  resource: Resource,
  call: Call,
): Promise<{ context: Context; row: Row; rows: Row[] }> {
  const context = authenticated(call);
  const address = addressOf(resource, call);
  const rows = await recordRows(context, resource, address.id);
  return { context, rows, row: requireRow(context.config, rows, address) };
}

/** Rows that a write has returned, each with its status among its record's rows. */
export async function withStatuses(context: Context, resource: Resource, rows: readonly Row[]): Promise<Values[]> {
  const records = await rowsOfRecords(
    context.db,
    resource,
    rows.map(({ id }) => id),
  );
  return rows.map((row) => withStatus(context, resource, row, records.get(row.id) ?? []));
}

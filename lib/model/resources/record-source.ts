import { createHash } from "node:crypto";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { canonical, type Row, type Values } from "../../schema/row";
import type { RecordSource, Resource, SourceRecord } from "../types";

export type ExternalResource = Resource & { source: RecordSource };

export const isExternal = (resource: Resource): resource is ExternalResource => resource.source !== undefined;

export function sourceRow({ fields }: Resource, record: SourceRecord): Row {
  const values = Object.fromEntries(fields.map(({ name }) => [name, record[name] ?? null]));
  const revision =
    record.revision ?? (createHash("sha256").update(canonical(values)).digest().readUInt32BE() >>> 2) + 1;
  return { ...values, id: record.id, rowId: record.id, revision, createdAt: new Date(0), updatedAt: new Date(0) };
}

export async function findInSource(resource: ExternalResource, ids: readonly number[]): Promise<Row[]> {
  const records = await Promise.all(ids.map((id) => resource.source.find(id)));
  return records.flatMap((record) => (record ? sourceRow(resource, record) : []));
}

export async function listSource(
  resource: ExternalResource,
  { search = "", where = {}, orderBy = [] }: { search?: string; where?: object; orderBy?: string | readonly string[] },
  slice = { offset: 0, limit: 0 },
): Promise<{ rows: Row[]; total: number }> {
  if ("queryChunks" in where)
    throw invalidField("where", say("The records of {resource} are not in the database.", { resource: resource.name }));
  const { id, ...conditions } = where as Values;
  if (typeof id === "number" && !search && Object.keys(conditions).length === 0) {
    const rows = await findInSource(resource, [id]);
    return { rows: rows.slice(slice.offset), total: rows.length };
  }
  const { records, total } = await resource.source.list({
    search,
    where: where as Values,
    orderBy: [orderBy].flat(),
    ...slice,
  });
  return { rows: records.map((record) => sourceRow(resource, record)), total };
}

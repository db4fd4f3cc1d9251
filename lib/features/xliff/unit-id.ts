import { createHash } from "node:crypto";
import { parseId } from "../../schema/row";

/** All that an import needs to know of a unit, kept in its id, which is the one thing that every tool preserves. */
export interface UnitId {
  id: number;
  /** The source row, which keeps this through a rename of its version, and its revision at the export. */
  rowId: number;
  revision: number;
  /** A row of the version to translate, where that inherits the text from the source's. */
  heirRowId?: number | undefined;
  /** Of the translation at the export, to tell whether someone has edited it since. */
  fingerprint: string;
  field: string;
}

export const fingerprintOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 10);

export const writeUnitId = ({ id, rowId, heirRowId, revision, fingerprint, field }: UnitId): string =>
  [id, heirRowId ? `${rowId}.${heirRowId}` : rowId, revision, fingerprint, field].join("-");

export function readUnitId(text: string): UnitId | undefined {
  const [, record, row, heir, seen, fingerprint, field] =
    /^(\d+)-(\d{1,15})(?:\.(\d{1,15}))?-(\d+)-([\da-f]{10})-(.+)$/.exec(text) ?? [];
  const [id, revision] = [parseId(record), parseId(seen)];
  if (!id || !revision || !fingerprint || !field) return undefined;
  return { id, rowId: Number(row), heirRowId: Number(heir) || undefined, revision, fingerprint, field };
}

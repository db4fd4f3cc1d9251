// The last column of an export. It says which state of which row a line was made from, so that an import can tell the
// cells that were edited from those that have only grown old.
import { createHash } from "node:crypto";
import { relationFields } from "../../content/reads/related";
import { holdsItems } from "../../model/fields/group/items";
import { owns } from "../../model/inheritance/merge";
import type { Field } from "../../model/resources/field";
import { canonical, type PublishingState, type Row, type Values } from "../../schema/row";
import { cellText } from "./cell-text";

export const STAMP_COLUMN = "exportStamp";

export interface Stamp {
  rowId: number;
  revision: number;
  /** Tells this revision from one with the same numbers on another site. */
  updatedAt: number;
  /** One for each relation, since its names are not kept with the revision, and one for each value that is inherited. */
  marks: string[];
  /** The locale that was asked for, where the row stood in for it. */
  standsInFor?: string;
}

/** It begins with a letter, so no spreadsheet takes it for a number or a date. */
const STAMP = /^r(\d{1,15})_(\d{1,9})_(-?[\da-z]{1,11})_([\da-z]*)(?:_([\w-]{1,40}))?$/;
const MARK_LENGTH = 6;

export function markOf(field: Field, names: readonly string[]): string {
  const asRead = names.map((name) => name.replace(/\r\n?/g, "\n").trim().normalize("NFC"));
  const digest = createHash("sha256")
    .update(JSON.stringify([field.name, asRead]))
    .digest();
  return (digest.readUIntBE(0, 6) % 36 ** MARK_LENGTH).toString(36).padStart(MARK_LENGTH, "0");
}

/** The fields of a row that can change without a revision of its own. A list that it has changed is one. */
export const inheritedFields = (fields: readonly Field[], row: PublishingState): Field[] =>
  row.ownFields ? fields.filter((field) => !owns(row, field.name) || holdsItems(field)) : [];

export const textMark = (field: Field, text: string): string => markOf(field, ["=", text]);

export const valueMark = (field: Field, value: unknown): string =>
  textMark(field, field.type === "relation" ? canonical(value) : cellText(field, value));

/** `named` is the row with lists of names for its relations. */
export function stampOf(fields: readonly Field[], row: Row, named: Values, askedLocale: string): string {
  const { rowId, revision, updatedAt, locale = askedLocale } = row;
  const marks = [
    ...relationFields({ fields }).map((field) => markOf(field, named[field.name] as string[])),
    ...inheritedFields(fields, row).map((field) => valueMark(field, row[field.name])),
  ].join("");
  const time = updatedAt.getTime().toString(36);
  return [`r${rowId}`, revision, time, marks, ...(locale === askedLocale ? [] : [askedLocale])].join("_");
}

export function parseStamp(text: string): Stamp | undefined {
  const [, rowId, revision, time = "", marks = "", standsInFor] = STAMP.exec(text) ?? [];
  if (!rowId) return undefined;
  return {
    rowId: Number(rowId),
    revision: Number(revision),
    updatedAt: parseInt(time, 36),
    marks: marks.match(new RegExp(`.{${MARK_LENGTH}}`, "g")) ?? [],
    standsInFor,
  };
}

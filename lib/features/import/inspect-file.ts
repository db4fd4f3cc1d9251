import { requireRight } from "../../model/access/context";
import { seenResource } from "../../model/access/seen";
import { wordingOf } from "../../model/access/wording";
import { namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import type { FileTable } from "./files/file-table";
import type { ImportFile } from "./files/import-file";
import { openTable } from "./files/open-table";
import {
  type Column,
  columnFault,
  fillableFields,
  headerScore,
  keyFields,
  matchColumns,
  type OriginColumns,
  originColumns,
} from "./match-columns";
import type { ImportChoices } from "./options";
import { type Question, questionOf } from "./questions";
import { type Survey, surveyTable } from "./survey";

export interface Surveyed extends Survey {
  table: FileTable;
  columns: Column[];
  origin: OriginColumns;
}

/** Opens a file, matches its columns and reads it through once. */
export async function withSurvey<Done>(
  context: Context,
  resource: Resource,
  file: ImportFile,
  choices: ImportChoices & { signal?: AbortSignal },
  work: (surveyed: Surveyed) => Promise<Done> | Done,
): Promise<Done> {
  const { label } = wordingOf(context);
  const table = await openTable(file, headerScore(resource, choices.map ?? [], label), choices);
  try {
    const columns = matchColumns(resource, table.header, choices, label);
    const origin = originColumns(resource, table.header, choices);
    return await work({
      table,
      columns,
      origin,
      ...(await surveyTable(table, columns, origin, choices, choices.signal)),
    });
  } finally {
    await table.close?.();
  }
}

/** A file as the admin shows it for mapping. While its encoding is in question, it has no columns. */
export interface Inspection {
  rowCount: number;
  columns: { name: string; example: string; field: string | undefined }[];
  /** The names of the fields that a column can fill, and of those that can be the key. */
  fields: string[];
  keys: string[];
  sheets?: FileTable["sheets"];
  questions: Question[];
  /** The column that marks the file as an export. */
  stampColumn?: number;
  /** Why these columns cannot be imported as they are mapped. */
  fault?: string;
}

export async function inspectFile(
  context: Context,
  given: Resource,
  file: ImportFile,
  choices: ImportChoices & { signal?: AbortSignal },
): Promise<Inspection> {
  requireRight(context, "edit", given);
  const resource = seenResource(context, given);
  const offered = { fields: namesOf(fillableFields(resource, choices)), keys: keyFields(resource) };
  try {
    return await withSurvey(
      context,
      resource,
      file,
      choices,
      ({ table, columns, origin, examples, rowCount, questions }) => ({
        ...offered,
        rowCount,
        questions,
        sheets: table.sheets,
        stampColumn: origin.stamp < 0 ? undefined : origin.stamp,
        fault: columnFault(resource, table.header, columns, choices)?.issues[0]?.message,
        columns: table.header.cells.map((name, index) => ({
          name,
          example: examples[index] ?? "",
          field: columns.find((column) => column.index === index)?.field.name,
        })),
      }),
    );
  } catch (error) {
    const question = questionOf(error);
    if (!question) throw error;
    return { ...offered, rowCount: 0, columns: [], questions: [question] };
  }
}

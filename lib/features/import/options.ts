import type { DecimalMark } from "../../formats/tables/read-number";
import type { DateOrder } from "./read-date";

export const MAX_IMPORT_BYTES = 200 * 2 ** 20;

export const UNKNOWN_KEYS = ["error", "skip", "create"] as const;
export const CONFLICTS = ["error", "keep", "overwrite"] as const;
export const BLANK_CELLS = ["keep", "clear"] as const;

/** Pairs of a column, by its name or as `#3`, and a field's name. An empty field name ignores the column. */
export type Mappings = readonly (readonly [string, string])[];

/** What the person who imports has chosen. It is plain data, the same from the admin, the API and the command line. */
export interface ImportChoices {
  map?: Mappings;
  sheet?: string;
  encoding?: string;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  /** The field, or `id`, by which a row finds its record. Without one, every row is a new record. */
  key?: string;
  unknown?: (typeof UNKNOWN_KEYS)[number];
  blank?: (typeof BLANK_CELLS)[number];
  /** For a cell of an export that was edited both in the file and on the site. */
  conflict?: (typeof CONFLICTS)[number];
  locale?: string;
  version?: string;
  eventId?: number;
  /** Rows that are added to records are partial, and own only what the file changes. */
  inherit?: boolean;
  publish?: boolean;
  skipBadRows?: boolean;
  dryRun?: boolean;
}

/** Reads `Column=field`. A field's name holds no "=", but a column's may. */
export function parseMapping(text: string): [string, string] | undefined {
  const at = text.lastIndexOf("=");
  return at < 1 ? undefined : [text.slice(0, at), text.slice(at + 1).trim()];
}

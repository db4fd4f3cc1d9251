// How an export says that it is ours, and holds what its format has no room for. Readers and writers share these.

export const YAML_MARK = "# Almanac messages in ICU MessageFormat";
export const XLIFF_ORIGINAL = "almanac-messages";
export const PO_FORMAT_HEADER = "X-Message-Format";
export const PO_REVISION_HEADER = "X-Almanac-Revision";

/** The context of a PO entry whose key and text are JSON strings, because gettext would refuse them as they are. */
export const PO_QUOTED_CONTEXT = "almanac:quoted";

/** In JSON its value is a number, which no message is. It takes another `$` while a message has its name. */
export const REVISION_KEY = /^\$+revision$/;

export const withRevision = (label: string, revision: number | undefined): string =>
  revision === undefined ? label : `${label} (revision ${revision})`;

export function revisionIn(label: string | undefined): number | undefined {
  const digits = /\(revision (\d+)\)/i.exec(label ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export const hexOf = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, "0");

/** JSON has no comments, so a plain object is marked by spelling one of these signs as an escape, as no other tool does. */
export function withIcuEscape(json: string): string {
  for (const signs of [/[%$_{]/, /[@|:]/])
    for (const { 0: text, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"/g)) {
      const at = text.search(signs);
      if (at >= 0) return `${json.slice(0, index + at)}\\u${hexOf(text.charAt(at))}${json.slice(index + at + 1)}`;
    }
  return json;
}

export const hasIcuEscape = (json: string): boolean => /(?<!\\)(?:\\\\)*\\u00(?:25|24|5f|7b|40|7c|3a)/.test(json);

/** Cells that get an apostrophe in front: one of only spaces would count as blank, and in CSV a formula would run. */
export const GUARDED_CELLS = { csv: /^'*(?:\s*[=+\-@]|\s+$|\(empty key\)$)/, xlsx: /^'*(?:\s+|\(empty key\))$/ };

/** A row with a blank key cell holds no message, so the key of no characters needs a spelling. */
export const EMPTY_KEY = "(empty key)";

export const guardCell = (cell: string, guarded: RegExp): string => (guarded.test(cell) ? `'${cell}` : cell);

export const unguardCell = (cell: string, guarded: RegExp): string =>
  cell.startsWith("'") && guarded.test(cell) ? cell.slice(1) : cell;

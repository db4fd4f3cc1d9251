export const MAX_FILE_BYTES = 10 * 1024 * 1024;

/** Of keys, choices, and references to other keys. */
export const MAX_DEPTH = 32;

/** Of one text, with the messages that it refers to put in. */
export const MAX_TEXT_LENGTH = 100_000;

/** Of all keys and texts together, which references, aliases and nested keys can make far longer than the file. */
export const MAX_TOTAL_LENGTH = 50_000_000;

/** Keys that YAML aliases may repeat, in all. */
export const MAX_ALIASED_KEYS = 50_000;

export const MAX_UNZIPPED_BYTES = 50 * 1024 * 1024;

/** Of all XML in a spreadsheet. A cell with a text takes four. */
export const MAX_SHEET_ELEMENTS = 2_500_000;

/** Rows times columns of a spreadsheet, the empty ones between included. */
export const MAX_CELLS = 2_000_000;

export const MAX_PLURAL_FORMS_LENGTH = 1000;

/** Keys, list items, rows or entries of one file, in any format. */
export const MAX_KEYS = 200_000;

/** Of INI, TOML, properties, PO and CSV, with their comments. */
export const MAX_LINES = 1_000_000;

export const MAX_COLUMNS = 1000;

export const MAX_XLIFF_BYTES = 20 * 1024 * 1024;

// Of any XML that is read whole. Parsing stops at the first element beyond them.
export const MAX_XML_DEPTH = 100;
export const MAX_XML_ELEMENTS = 500_000;
export const MAX_XML_ATTRIBUTES = 100;

/** Elements in one unit: the codes and marks of its source and target. */
export const MAX_UNIT_ELEMENTS = 50_000;

export const MAX_XLIFF_BYTES = 20 * 1024 * 1024;

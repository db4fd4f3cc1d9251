/** Of a server action. A translated XLIFF file is uploaded through one. */
export const MAX_ACTION_BYTES = 21 * 2 ** 20;

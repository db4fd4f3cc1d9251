// The names on which the server and the client agree.

/** How many milliseconds a visitor's answer holds, from when it was made. */
export const KEEP_HEADER = "almanac-keep-ms";

/** Carries a preview's token to a page of a front end. */
export const PREVIEW_PARAMETER = "almanac-preview";

/** The script for a page in a preview, under the REST API's address. */
export const PREVIEW_SCRIPT = "preview.js";

/** Holds a resource, an id and a field's path: `pages/12/blocks.k3x9.heading`. */
export const FIELD_ATTRIBUTE = "data-almanac-field";

export const MESSAGE_ATTRIBUTE = "data-almanac-message";

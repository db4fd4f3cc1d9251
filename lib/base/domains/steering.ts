// The proxy says by these request headers where a request goes, and rules in Next's configuration take it there. A proxy's
// own rewrite or redirect would not do: Next spells 127.0.0.1 as localhost in both, and then mistakes whose address it is.

/** The locale that the address leaves out. */
export const PREFIX_HEADER = "x-almanac-prefix";

/** A status and a path, for a request whose page has another address. */
export const MOVED_HEADER = "x-almanac-moved";

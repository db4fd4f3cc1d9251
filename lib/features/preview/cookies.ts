/** An editor's own instant. It counts only beside a session. */
export const TRAVEL_COOKIE = "almanac.travel";

/** A preview link's token, which is checked again on every request. */
export const LINK_COOKIE = "almanac.preview";

export const COOKIE_PREFIX = "almanac";

/** As better-auth names it. On HTTPS, `__Secure-` comes before it. */
export const SESSION_COOKIE = `${COOKIE_PREFIX}.session_token`;

/** The language that Almanac's own words are written in. */
export const ADMIN_SOURCE_LOCALE = "en-US";

/** Almanac's own words, and the names of a site's resources and fields. A key is the scope, a dot, and the English text. */
export const ADMIN_SCOPES = ["admin", "errors", "labels"] as const;

/** A key's part before its first dot, unless that is part of a sentence. */
export const scopeOf = (key: string): string => /^([\w-]+)\./.exec(key)?.[1] ?? "";

const ADMIN_KEY = new RegExp(`^(?:${ADMIN_SCOPES.join("|")})\\.`);

export const isAdminKey = (key: string): boolean => ADMIN_KEY.test(key);

export const isInScope = (key: string, scope: string): boolean => key === scope || key.startsWith(`${scope}.`);

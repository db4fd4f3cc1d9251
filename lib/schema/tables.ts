// A site's schema re-exports these, so that drizzle-kit migrates them along with the site's own tables.
export * from "./access-tables";
export * from "./comment-tables";
export * from "./mail-tables";
export * from "./media-tables";
export * from "./message-tables";
export * from "./presence-tables";
export * from "./review-tables";
export * from "./sign-in-tables";
export * from "./system-tables";
export * from "./translation-tables";
export * from "./translation-run-tables";
export * from "./webhook-tables";

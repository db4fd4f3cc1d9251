import { bigint, boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

const timestamps = () => ({
  createdAt: instantColumn().notNull().defaultNow(),
  updatedAt: instantColumn().notNull().defaultNow(),
});

/** No list means all locales. */
const localeLists = () => ({ viewLocales: text().array(), editLocales: text().array() });

const owner = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

// better-auth decides the fields of users, sessions, accounts and verifications; the role, the locales, the language and `disabledAt` are ours.
export const users = pgTable("almanac_users", {
  id: text().primaryKey(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: boolean().notNull().default(false),
  image: text(),
  twoFactorEnabled: boolean().notNull().default(false),
  role: text().notNull(),
  ...localeLists(),
  /** The language of their admin. Without one, the browser's. */
  language: text(),
  disabledAt: instantColumn(),
  ...timestamps(),
});

export const sessions = pgTable(
  "almanac_sessions",
  {
    id: text().primaryKey(),
    userId: owner(),
    token: text().notNull().unique(),
    expiresAt: instantColumn().notNull(),
    ipAddress: text(),
    userAgent: text(),
    /** Begun with a link from the command line, so it needs no second factor. */
    isRecovery: boolean().notNull().default(false),
    ...timestamps(),
  },
  (table) => [index("almanac_sessions_user").on(table.userId)],
);

export const accounts = pgTable(
  "almanac_accounts",
  {
    id: text().primaryKey(),
    userId: owner(),
    accountId: text().notNull(),
    providerId: text().notNull(),
    password: text(),
    accessToken: text(),
    refreshToken: text(),
    idToken: text(),
    accessTokenExpiresAt: instantColumn(),
    refreshTokenExpiresAt: instantColumn(),
    scope: text(),
    ...timestamps(),
  },
  (table) => [index("almanac_accounts_user").on(table.userId)],
);

export const verifications = pgTable(
  "almanac_verifications",
  {
    id: text().primaryKey(),
    identifier: text().notNull(),
    value: text().notNull(),
    expiresAt: instantColumn().notNull(),
    ...timestamps(),
  },
  (table) => [index("almanac_verifications_identifier").on(table.identifier)],
);

/** better-auth counts attempts here, by address and path, so that all instances share one limit. */
export const rateLimits = pgTable("almanac_rate_limits", {
  id: text().primaryKey(),
  key: text().notNull().unique(),
  count: integer().notNull(),
  lastRequest: bigint({ mode: "number" }).notNull(),
});

export const apiTokens = pgTable("almanac_api_tokens", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  /** Whoever made it in the admin. A token from the command line has no owner. */
  userId: text().references(() => users.id, { onDelete: "cascade" }),
  /** Without a role of its own, it has its owner's role and locales. */
  role: text(),
  ...localeLists(),
  tokenHash: text().notNull().unique(),
  createdAt: instantColumn().notNull(),
  expiresAt: instantColumn(),
});

export const setupLinks = pgTable("almanac_setup_links", {
  tokenHash: text().primaryKey(),
  expiresAt: instantColumn().notNull(),
});

/** Lets a user choose a password: an invitation, or a reset. A user has at most one. */
export const passwordLinks = pgTable("almanac_password_links", {
  userId: owner().primaryKey(),
  tokenHash: text().notNull().unique(),
  expiresAt: instantColumn().notNull(),
});

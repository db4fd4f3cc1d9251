import { boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instantColumn } from "./columns";

const timestamps = () => ({
  createdAt: instantColumn().notNull().defaultNow(),
  updatedAt: instantColumn().notNull().defaultNow(),
});

const owner = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

// better-auth decides the fields of users, sessions, accounts and verifications; `role` is ours.
export const users = pgTable("almanac_users", {
  id: text().primaryKey(),
  name: text().notNull(),
  email: text().notNull().unique(),
  emailVerified: boolean().notNull().default(false),
  image: text(),
  role: text().notNull(),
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

export const apiTokens = pgTable("almanac_api_tokens", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: text().notNull(),
  role: text().notNull(),
  tokenHash: text().notNull().unique(),
  createdAt: instantColumn().notNull(),
});

export const setupLinks = pgTable("almanac_setup_links", {
  tokenHash: text().primaryKey(),
  expiresAt: instantColumn().notNull(),
});

import { bigint, boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { users } from "./access-tables";
import { instantColumn } from "./columns";

const owner = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

// better-auth's plugins decide the fields of these two.
export const secondFactors = pgTable("almanac_second_factors", {
  id: text().primaryKey(),
  userId: owner().unique(),
  /** Encrypted with the site's secret. */
  secret: text().notNull(),
  /** The hashes of the unused recovery codes, as JSON. */
  backupCodes: text().notNull(),
  verified: boolean().notNull().default(false),
  failedVerificationCount: integer().notNull().default(0),
  lockedUntil: instantColumn(),
});

export const passkeys = pgTable(
  "almanac_passkeys",
  {
    id: text().primaryKey(),
    userId: owner(),
    name: text(),
    credentialID: text("credential_id").notNull().unique(),
    publicKey: text().notNull(),
    counter: bigint({ mode: "number" }).notNull(),
    deviceType: text().notNull(),
    backedUp: boolean().notNull(),
    transports: text(),
    aaguid: text(),
    createdAt: instantColumn().notNull().defaultNow(),
  },
  (table) => [index("almanac_passkeys_user").on(table.userId)],
);

/** Each attempt moves `freeAt` further into the future. A row whose time has passed means nothing. */
export const signInAttempts = pgTable(
  "almanac_sign_in_attempts",
  {
    /** The hash of the email address and the kind of attempt. The address need not be a user's. */
    key: text().primaryKey(),
    freeAt: instantColumn().notNull(),
  },
  (table) => [index("almanac_sign_in_attempts_free").on(table.freeAt)],
);

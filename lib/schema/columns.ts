import { timestamp } from "drizzle-orm/pg-core";

/** Milliseconds, like a JavaScript `Date`, so that SQL and TypeScript agree at a window's edge. */
export const instantColumn = () => timestamp({ withTimezone: true, precision: 3 });

import type { Database } from "../database/connect";
import type { SiteMessages } from "../messages/site-messages";
import type { Config } from "./config";

/** What every read and write is given. Nothing in the engine reaches for a global connection or the system clock. */
export interface Engine {
  config: Config;
  /** The folder that holds almanac.config.ts. */
  root: string;
  db: Database;
  now: () => Date;
  /** Given by a server, which keeps its messages in memory. */
  messages?: () => Promise<SiteMessages>;
}

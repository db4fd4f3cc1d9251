import type { Cache } from "../cache/cache";
import type { Reads } from "../cache/reads";
import type { Database } from "../database/connect";
import type { SiteMessages } from "../messages/site-messages";
import type { Storage } from "../storage/storage";
import type { Config } from "./config";

/** What every read and write is given. Nothing in the engine reaches for a global connection or the system clock. */
export interface Engine {
  config: Config;
  /** The folder that holds almanac.config.ts. */
  root: string;
  db: Database;
  /** Holds the uploads. */
  storage: Storage;
  now: () => Date;
  /** Given by a server, which keeps its messages in memory. */
  messages?: () => Promise<SiteMessages>;
  cache?: Cache;
  /** Set while an answer is made for the cache. Reads note in it what they depend on. */
  reads?: Reads | undefined;
  /** Set where `db` is a replica: the cache's clock up to which that is known to be current. */
  readsSince?: number;
}

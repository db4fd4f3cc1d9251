import type { Sql } from "postgres";
import type { Api, Reply } from "../rig/client";

/** One kind of operation, which remembers what it was promised. */
export interface Workload {
  /** In the plural. */
  name: string;
  clients: number;
  /** All other writes wait while it writes. */
  isExclusive?: boolean;
  /** Whether a transaction that has written to these tables is one of this workload's. */
  isWriting: (tables: string[]) => boolean;
  send: (api: Api, client: number) => Promise<Reply>;
  check: (sql: Sql) => Promise<void>;
}

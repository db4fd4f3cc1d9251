import type { Engine } from "../config/engine";
import type { Connection } from "../database/connect";
import type { TableChange } from "../database/local-writes";
import { AlmanacError } from "../errors/almanac-error";

/** What the server has opened. Next bundles its own copy of the engine, which finds it here. */
export interface RunningServer {
  engine: Engine;
  client: Connection["client"];
  onWrite: (change: TableChange) => void;
  /** The engines of the pages that are being rendered for the cache, by the value of `RENDER_HEADER`. */
  renders: Map<string, { engine: Engine; isTaken: boolean }>;
  isStopping: boolean;
}

export const RENDER_HEADER = "x-almanac-render";

const shared = globalThis as { almanacServer?: RunningServer };

export const shareServer = (server: RunningServer): RunningServer => (shared.almanacServer = server);

export function runningServer(): RunningServer {
  if (shared.almanacServer) return shared.almanacServer;
  throw new AlmanacError("misconfigured", 'Start the site with "npm start", which opens its database.');
}

import { AlmanacError } from "../../base/errors/almanac-error";
import type { Engine } from "../../model/types";
import type { Connection } from "../../store/database/connect";
import type { TableChange } from "../../store/database/local-writes";

/** An engine with what keeps it current. */
export interface OpenedServer {
  engine: Engine;
  client: Connection["client"];
  /** Resolves when the connections can be used, which takes a moment after the process was frozen. */
  awake: () => Promise<void>;
  onWrite: (change: TableChange) => void;
}

/** What a process has opened, once. Next bundles several copies of the engine, and each finds it here. */
export interface RunningServer extends OpenedServer {
  secret: string;
  directUrl: string;
  hasWorker: boolean;
  addressOf: (headers: Headers) => string | undefined;
  /** The engines of the pages that are being rendered for the cache, by the value of `RENDER_HEADER`. */
  renders: Map<string, { engine: Engine; isTaken: boolean }>;
  /** `almanac start` stands before Next, and has run the guards. */
  isFronted: boolean;
  isStopping: boolean;
}

export const RENDER_HEADER = "x-almanac-render";

const shared = globalThis as { almanacServer?: RunningServer; almanacOpening?: Promise<RunningServer> | undefined };

export const shareServer = (server: RunningServer): RunningServer => (shared.almanacServer = server);

export const serverIfOpen = (): RunningServer | undefined => shared.almanacServer;

/** Requests that come together wait for one opening. After a failure, the next one tries again. */
export async function serverOpenedBy(open: () => Promise<RunningServer>): Promise<RunningServer> {
  if (shared.almanacServer) return shared.almanacServer;
  return (shared.almanacOpening ??= open()
    .then(shareServer)
    .finally(() => (shared.almanacOpening = undefined)));
}

export function runningServer(): RunningServer {
  if (shared.almanacServer) return shared.almanacServer;
  throw new AlmanacError("misconfigured", "The database is not open yet. Await requestEngine() first.");
}

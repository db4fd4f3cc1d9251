import { connect, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { errorCode } from "../../base/errors/error-code";

export interface Patience {
  /** How long a busy pool may hear nothing before a new connection is tried. */
  quietMs: number;
  /** How long the database has to answer that one. */
  answerMs: number;
}

const PATIENCE: Patience = { quietMs: 2000, answerMs: 5000 };
const RETRY_MS = 250;

/** A refusal is an answer, and a database that refuses has closed its connections or still serves them. */
const UNANSWERED = /^(CONNECT_TIMEOUT|ETIMEDOUT|E(HOST|NET)UNREACH)$/;

const silence = (): Error => Object.assign(new Error("The database does not answer."), { code: "ETIMEDOUT" });

/**
 * Ends the waiting for a database that has gone without closing its connections, which TCP takes many minutes to notice.
 * A time limit on queries could not tell that from a long import or a wait for a lock. A new connection can.
 */
export class SocketWatch {
  /** When a connection last closed or could not be opened, by `performance.now()`. */
  lostAt = -Infinity;
  private readonly sockets = new Set<Socket>();
  private isSilent = false;
  private isStopped = false;
  private probe: postgres.Sql | undefined;

  constructor(
    private readonly url: string,
    private readonly patience = PATIENCE,
  ) {}

  /** Opens a socket for the pool, or fails at once while the silence lasts. */
  readonly open = ({ path }: postgres.ParsedOptions, host: string, port: number): postgres.SocketLike => {
    if (this.isSilent) {
      this.lostAt = performance.now();
      throw silence();
    }
    const socket = connect(path ? { path } : { host, port, noDelay: true });
    const lose = (): void => {
      this.sockets.delete(socket);
      this.lostAt = performance.now();
    };
    this.sockets.add(socket);
    return socket.on("error", lose).on("close", lose) as postgres.SocketLike;
  };

  private get bytesHeard(): number {
    return [...this.sockets].reduce((sum, { bytesRead }) => sum + bytesRead, 0);
  }

  private async isUnanswered(): Promise<boolean> {
    const connect_timeout = this.patience.answerMs / 1000;
    const probe = (this.probe = postgres(this.url, {
      max: 1,
      connect_timeout,
      fetch_types: false,
      onnotice: () => {},
    }));
    // Only the handshake: behind a busy pooler, even a trivial query would wait.
    const failure = await probe.reserve().then((connection) => connection.release(), errorCode);
    await probe.end({ timeout: 0.5 });
    return UNANSWERED.test(failure ?? "");
  }

  async watch(pool: postgres.Sql): Promise<void> {
    while (!this.isStopped) {
      const heard = this.bytesHeard;
      await sleep(this.isSilent ? RETRY_MS : this.patience.quietMs, undefined, { ref: false });
      const { connections, idle, opening } = pool.stats;
      const isWaiting = connections + opening > idle && this.bytesHeard === heard;
      if (this.isStopped || !(isWaiting || this.isSilent)) continue;
      this.isSilent = (await this.isUnanswered()) && this.bytesHeard === heard;
      if (!this.isSilent) continue;
      for (const socket of this.sockets) socket.destroy(silence());
      this.sockets.clear();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.probe?.end({ timeout: 0 });
  }
}

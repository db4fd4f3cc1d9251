import postgres from "postgres";
import { log } from "../../base/logging/log";
import { CHANGE_CHANNEL } from "./announce";
import type { TableChange } from "./local-writes";

const PULSE_MS = 250;

/** A connection can die without a word, so it counts only while it has answered a question that is younger than this. */
const TRUST_MS = 900;
const GIVE_UP_MS = 5000;

/** `undefined` says that anything may have changed, since changes may have been missed. */
export type ChangeListener = (change: TableChange | undefined) => void;

function readChange(payload: string): TableChange | undefined {
  try {
    const { table, ids } = JSON.parse(payload) as TableChange;
    return typeof table === "string" ? { table, ids: Array.isArray(ids) ? ids : undefined } : undefined;
  } catch {
    return undefined;
  }
}

/** Hears of every process's writes, on a connection of its own, and knows when it might not. */
export class ChangeFeed {
  /** Called whenever it begins to listen on a new connection. */
  onReconnect = (): void => {};
  private readonly listeners = new Set<ChangeListener>();
  private client: postgres.Sql | undefined;
  private heardAt = -Infinity;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(private readonly url: string) {}

  get isTrusted(): boolean {
    // By the wall clock, because the monotonic one may stand still while a host has the process frozen.
    return Math.abs(Date.now() - this.heardAt) < TRUST_MS;
  }

  subscribe(listener: ChangeListener): void {
    this.listeners.add(listener);
  }

  readonly emit: ChangeListener = (change) => {
    for (const listener of this.listeners) listener(change);
  };

  private open(): postgres.Sql {
    const client: postgres.Sql = postgres(this.url, {
      ...{
        max: 1,
        max_lifetime: null,
        idle_timeout: 0,
        fetch_types: false,
        prepare: false,
        connect_timeout: GIVE_UP_MS / 1000,
      },
      connection: { application_name: "almanac-changes" },
      onnotify: (_channel: string, payload: string) => this.emit(readChange(payload)),
      onclose: () => void (this.client === client && (this.heardAt = -Infinity)),
    });
    return client;
  }

  /** Postgres sends what was committed before a question ahead of the next answer, so each answer vouches for the past. */
  private async ask(client: postgres.Sql): Promise<void> {
    const askedAt = Date.now();
    const [listening] = await client`select from pg_listening_channels()`;
    if (!listening) {
      await client.unsafe(`listen ${CHANGE_CHANNEL}`);
      this.emit(undefined);
      // Behind a pooler in transaction mode, LISTEN succeeds and nothing is ever heard.
      if ((await client`select from pg_listening_channels()`).length === 0) return;
      this.onReconnect();
    }
    this.heardAt = askedAt;
  }

  /** Resolves after its first attempt, and goes on trying if that has failed. */
  async start(): Promise<void> {
    const client = (this.client ??= this.open());
    const hangUp = setTimeout(() => void client.end({ timeout: 0 }), GIVE_UP_MS).unref();
    await this.ask(client).catch((err: unknown) => {
      if (this.heardAt > -Infinity && !this.isStopped)
        log.warn({ err }, "Lost the connection that hears of changes. Nothing is cached until it is back.");
      [this.client, this.heardAt] = [undefined, -Infinity];
      void client.end({ timeout: 0 });
    });
    clearTimeout(hangUp);
    if (!this.isStopped) this.timer = setTimeout(() => void this.start(), PULSE_MS).unref();
  }

  async stop(): Promise<void> {
    [this.isStopped, this.heardAt] = [true, -Infinity];
    clearTimeout(this.timer);
    await this.client?.end({ timeout: 0 });
  }
}

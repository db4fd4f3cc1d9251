import { log } from "../../base/logging/log";
import { followEdits } from "../../features/messages/follow-edits";
import { loadSiteMessages } from "../../features/messages/site-messages";
import { Cache } from "../../model/cache/cache";
import { MESSAGES } from "../../model/cache/reads";
import { Replica } from "../../model/cache/replica";
import type { Engine, SiteMessages } from "../../model/types";
import { ChangeFeed } from "../../store/database/change-feed";
import { followCollationVersions } from "../../store/database/collation-versions";
import { connect, type Connection, shedDeadConnections } from "../../store/database/connect";
import { watchLocalWrites } from "../../store/database/local-writes";
import type { OpenedServer } from "./running-server";
import type { Settings } from "./settings";
import type { Shutdown } from "./shutdown";
import { watchSleep } from "./watch-sleep";

export interface ServerParts {
  engine: Engine;
  client: Connection["client"];
  /** Past any pooler. */
  directUrl: string;
  settings: Pick<Settings, "cache" | "replicaUrl" | "pool">;
  messageOptions?: Parameters<typeof loadSiteMessages>[1];
}

/** Gives an engine what only a server has: its messages in memory, its cache, and the feed that keeps both current. */
export async function openServer(
  { engine: bare, client, directUrl, settings, messageOptions }: ServerParts,
  shutdown: Pick<Shutdown, "add">,
): Promise<OpenedServer & { messages: SiteMessages }> {
  const feed = new ChangeFeed(directUrl);
  const cache = new Cache(feed, settings.cache);
  shutdown.add(() => feed.stop());
  await feed.start();
  watchLocalWrites(bare.db, feed.emit);
  // Postgres may come back on another machine, or after an upgrade.
  feed.onReconnect = () =>
    void followCollationVersions(bare.db).catch((err: unknown) => log.warn({ err }, "Collations were not checked."));

  const onChange = (): void => cache.changes.note({ table: MESSAGES });
  const messages = await loadSiteMessages(bare, { ...messageOptions, onChange });
  const following = followEdits(messages.store, feed, onChange);
  shutdown.add(async () => following.stop());
  const { awake, stop } = watchSleep(async () => {
    onChange();
    await shedDeadConnections(client);
    following.catchUp();
  });
  shutdown.add(async () => stop());

  if (settings.replicaUrl) {
    const { db, close } = connect(settings.replicaUrl, settings.pool);
    const replica = (cache.replica = new Replica(cache, bare.db, db));
    shutdown.add(() => (replica.stop(), close()));
    void replica.start();
  }
  const current = (): Promise<SiteMessages> =>
    awake()
      .then(following.caughtUp)
      .then(() => messages);
  return { engine: { ...bare, cache, messages: current }, client, messages, awake, onWrite: feed.emit };
}

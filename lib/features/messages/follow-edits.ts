import { getTableName } from "drizzle-orm";
import type { MessageStore } from "../../formats/messages/store";
import { messages } from "../../schema/message-tables";
import type { ChangeFeed } from "../../store/database/change-feed";

const POLL_MS = 500;

export interface Following {
  /** For when it may have missed some. */
  catchUp: () => void;
  /** Resolves when the store has the edits that this process has heard of. */
  caughtUp: () => Promise<void>;
  stop: () => void;
}

/**
 * Keeps a store up to date with other processes' edits. While the feed is down, it polls. `onDue` is called as soon
 * as the store is known to be behind, so that nothing made from it is used meanwhile.
 */
export function followEdits(store: MessageStore, feed: ChangeFeed, onDue: () => void): Following {
  let [loading, hasFailed] = [0, false];
  async function reload(): Promise<void> {
    loading++;
    hasFailed = await store.load().then(
      () => false,
      () => true,
    );
    loading--;
  }

  // An edit may have come since the store was loaded.
  let due = reload();
  function catchUp(): void {
    onDue();
    due = reload();
  }
  feed.subscribe((change) => void ((!change || change.table === getTableName(messages)) && catchUp()));
  const polling = setInterval(() => {
    if ((hasFailed || !feed.isTrusted) && loading === 0) void reload();
  }, POLL_MS).unref();
  return { catchUp, caughtUp: () => due, stop: () => clearInterval(polling) };
}

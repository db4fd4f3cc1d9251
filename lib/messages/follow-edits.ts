import { getTableName } from "drizzle-orm";
import type { ChangeFeed } from "../database/change-feed";
import { messages } from "../schema/message-tables";
import type { MessageStore } from "./store";

const POLL_MS = 500;

/** Keeps a store up to date with other processes' edits. While the feed is down, it polls. Gives the function that stops it. */
export function followEdits(store: MessageStore, feed: ChangeFeed): () => void {
  let [loading, hasFailed] = [0, false];
  async function reload(): Promise<void> {
    loading++;
    hasFailed = await store.load().then(
      () => false,
      () => true,
    );
    loading--;
  }
  feed.subscribe((change) => void ((!change || change.table === getTableName(messages)) && reload()));
  const polling = setInterval(
    () => void ((hasFailed || !feed.isTrusted) && loading === 0 && reload()),
    POLL_MS,
  ).unref();
  // An edit may have come since the store was loaded.
  void reload();
  return () => clearInterval(polling);
}

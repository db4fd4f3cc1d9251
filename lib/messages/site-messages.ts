import { join } from "node:path";
import { getTableName } from "drizzle-orm";
import postgres from "postgres";
import { systemActor } from "../access/context";
import type { Engine } from "../config/engine";
import { CHANGE_CHANNEL } from "../history/announce";
import { messages } from "../schema/message-tables";
import type { MessageBackend } from "./backends/backend";
import { type DatabaseBackend, databaseBackend } from "./backends/database";
import { fileBackend, type FileOptions } from "./backends/files";
import { messageLocales } from "./message-rights";
import { MissingKeys } from "./missing-keys";
import { MessageStore } from "./store";

/** A site's store, with the parts of it that the workbench looks into. */
export interface SiteMessages {
  store: MessageStore;
  database: DatabaseBackend;
  files: MessageBackend;
  missing: MissingKeys;
}

const POLL_MS = 500;

/** The database, then the configured backends, then the files in `locales/`. */
export async function loadSiteMessages(
  engine: Engine,
  { watchFiles, onNote }: { watchFiles?: boolean } & Pick<FileOptions, "onNote"> = {},
): Promise<SiteMessages> {
  const { globalLocale, fallbacks, timeZone, messages: settings } = engine.config;
  const database = databaseBackend({ ...engine, actor: systemActor("Site code") });
  const files = fileBackend([join(/* turbopackIgnore: true */ engine.root, "locales")], {
    watch: watchFiles,
    locales: messageLocales(engine.config),
    onNote,
  });
  const missing = new MissingKeys(engine);
  const store: MessageStore = new MessageStore({
    ...{ globalLocale, fallbacks, timeZone },
    backends: [database, ...(settings.backends ?? []), files],
    onMissing(asked) {
      if (store.ownTexts(store.sourceLocaleOf(asked.key), asked.key).length === 0)
        missing.note(asked.key, asked.default);
      return settings.onMissing?.(asked);
    },
    onBroken:
      settings.onBroken ??
      (({ locale, key, problem }) =>
        console.error(
          `almanac: the message ${JSON.stringify(key)} in ${locale} is broken, and was passed over: ${problem}`,
        )),
  });
  await store.load();
  return { store, database, files, missing };
}

/** A server keeps its messages in memory. Anything else, such as a command, reads them when it needs them. */
export function siteMessages(engine: Engine): Promise<SiteMessages> {
  return engine.messages?.() ?? loadSiteMessages(engine);
}

/**
 * Keeps a store up to date with edits from other processes. While the listening connection is down it polls, and it
 * catches up when that is back. Gives the function that stops it.
 */
export async function followEdits(store: MessageStore, databaseUrl: string): Promise<() => Promise<void>> {
  const client = postgres(databaseUrl, {
    max: 1,
    backoff: () => POLL_MS / 1000,
    connection: { application_name: "almanac-messages" },
  });
  let polling: NodeJS.Timeout | undefined;
  let isPolling = false;
  let isListening = false;
  const reload = (): Promise<unknown> => store.load().catch(() => (polling ??= startPolling()));
  const stopPolling = (): void => (polling = void clearInterval(polling));

  function startPolling(): NodeJS.Timeout {
    return setInterval(async () => {
      if (isPolling) return;
      isPolling = true;
      await store.load().then(
        () => isListening && stopPolling(),
        () => {},
      );
      isPolling = false;
    }, POLL_MS).unref();
  }

  const onChange = (payload: string): void => void (payload.includes(`"${getTableName(messages)}"`) && reload());
  const onListening = (): void => void ((isListening = true), reload());
  const onLost = (): void => void ((isListening = false), (polling ??= startPolling()));
  await client.listen(CHANGE_CHANNEL, onChange, onListening, onLost).catch(onLost);
  return async () => {
    await client.end({ timeout: 1 });
    stopPolling();
  };
}

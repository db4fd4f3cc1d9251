import { join } from "node:path";
import { log } from "../../base/logging/log";
import { inSiteFolder } from "../../base/network/site-folder";
import { fileBackend, type FileOptions } from "../../formats/messages/backends/files";
import { MessageStore } from "../../formats/messages/store";
import { systemActor } from "../../model/access/context";
import type { Engine, SiteMessages } from "../../model/types";
import { databaseBackend } from "./backends/database";
import { messageLocales } from "./message-rights";
import { MissingKeys } from "./missing-keys";
import { overShippedWords } from "./shipped-words";

/** The database, then the configured backends, then the files in `locales/`, then the admin's own words. */
export async function loadSiteMessages(
  engine: Engine,
  { watchFiles, onNote, onChange }: { watchFiles?: boolean; onChange?: () => void } & Pick<FileOptions, "onNote"> = {},
): Promise<SiteMessages> {
  const { globalLocale, fallbacks, timeZone, timeZones, messages: settings } = engine.config;
  const database = databaseBackend({ ...engine, actor: systemActor("Site code") });
  const folder = join(/* turbopackIgnore: true */ engine.root, inSiteFolder(engine.config, "locales"));
  const files = overShippedWords(
    fileBackend([folder], { watch: watchFiles, locales: messageLocales(engine.config), onNote }),
  );
  const missing = new MissingKeys(engine);
  const store: MessageStore = new MessageStore({
    ...{ globalLocale, fallbacks, timeZone, timeZones, onChange },
    backends: [database, ...(settings.backends ?? []), files],
    onMissing(asked) {
      if (store.ownTexts(store.sourceLocaleOf(asked.key), asked.key).length === 0)
        missing.note(asked.key, asked.default);
      return settings.onMissing?.(asked);
    },
    onBroken:
      settings.onBroken ??
      (({ locale, key, problem }) => log.warn({ locale, key, problem }, "A broken message was passed over.")),
  });
  await store.load();
  return { store, database, files, missing };
}

/** A server keeps its messages in memory. Anything else, such as a command, reads them when it needs them. */
export function siteMessages(engine: Engine): Promise<SiteMessages> {
  return engine.messages?.() ?? loadSiteMessages(engine);
}

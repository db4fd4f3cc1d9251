import "server-only";
import type { Engine } from "@/lib/config/engine";
import { messageHooks } from "@/lib/messages/format/hooks";
import { isProbe, noting } from "@/lib/messages/sightings";
import { followEdits, loadSiteMessages, type SiteMessages } from "@/lib/messages/site-messages";

/** Next loads this module once for each bundle and again on hot reload. All of them share one store. */
const shared = globalThis as { almanacMessages?: Promise<SiteMessages> };

async function open(engine: Engine, databaseUrl: string): Promise<SiteMessages> {
  const messages = await loadSiteMessages(engine, { watchFiles: process.env.NODE_ENV === "development" });
  await followEdits(messages.store, databaseUrl);
  messageHooks.onMissing = (locale, key, defaultText) => void messages.store.missing(locale, key, defaultText);
  messageHooks.markOf = (key, formats) => (isProbe(formats) ? noting({ key }) : undefined);
  return messages;
}

/** This server's messages: read once, and then kept up to date. */
export function liveMessages(engine: Engine, databaseUrl: string): Promise<SiteMessages> {
  return (shared.almanacMessages ??= open(engine, databaseUrl).catch((error: unknown) => {
    shared.almanacMessages = undefined;
    throw error;
  }));
}

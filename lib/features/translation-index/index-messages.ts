import { and, eq } from "drizzle-orm";
import { isAdminKey } from "../../formats/messages/scopes";
import type { Context } from "../../model/types";
import { memoryEntries as memory } from "../../schema/translation-tables";
import { type Entry, ORIGINS, replaceEntries } from "../memory/entries";
import { digestOf } from "../memory/likeness";
import { messageDraftsIn } from "../messages/drafts/read-drafts";
import { siteMessages } from "../messages/site-messages";
import { type MessageLine, openWorkbench } from "../messages/workbench/lines";
import { readState, withIndex, writeState } from "./state";

type Text = [key: string, sourceLocale: string, source: string | null | undefined, target: string | null];

const ofLines = new WeakMap<MessageLine[], Record<"site" | "admin", { texts: Text[]; digest: string }>>();

/** The workbench keeps a locale's lines until a message changes, and so are these kept. */
function textsOfLines(lines: MessageLine[]): NonNullable<ReturnType<typeof ofLines.get>> {
  const of = (isAdmin: boolean): { texts: Text[]; digest: string } => {
    const texts = lines
      .filter(({ key, value, problem }) => value && !problem && isAdminKey(key) === isAdmin)
      .map(({ key, sourceLocale, source, translatedFrom, value }): Text => [
        key,
        sourceLocale,
        translatedFrom ?? source,
        value,
      ]);
    return { texts, digest: digestOf(texts) };
  };
  const known = ofLines.get(lines) ?? { site: of(false), admin: of(true) };
  ofLines.set(lines, known);
  return known;
}

async function unpublishedTexts(context: Context, locale: string): Promise<Text[]> {
  const { globalLocale } = context.config;
  const { store, database } = await siteMessages(context);
  const layers = database.ofEvents();
  const ofEvents = layers.flatMap(({ eventId, catalogs }) =>
    [...(catalogs.get(locale) ?? [])].flatMap(([key, value]): Text[] => {
      const sources = layers.map((one) => one.eventId === eventId && one.catalogs.get(globalLocale)?.get(key));
      // Without a source of its own, an event's text replaces the everyday one and translates nothing.
      return [[key, store.sourceLocaleOf(key), sources.find(Boolean) || undefined, value]];
    }),
  );
  const drafts = (await messageDraftsIn(context, locale)).filter(
    ({ key, isMachine, eventId, source }) =>
      !isMachine && !isAdminKey(key) && !(eventId && source === store.sourceOf(key)),
  );
  return [...ofEvents, ...drafts.map(({ key, source, value }): Text => [key, globalLocale, source, value])];
}

/** Messages also come from files, which leave no log. So a locale's are compared with the index when it is asked for. */
export async function indexMessages(context: Context, locale: string, { withAdminWords = false } = {}): Promise<void> {
  const { site, admin } = textsOfLines((await openWorkbench(context)).linesIn(locale));
  const unpublished = await unpublishedTexts(context, locale);
  const parts = [
    { origin: ORIGINS.messages, ...site },
    { origin: ORIGINS.unpublishedMessages, texts: unpublished, digest: digestOf(unpublished) },
    ...(withAdminWords ? [{ origin: ORIGINS.adminWords, ...admin }] : []),
  ];
  for (const { origin, texts, digest } of parts) {
    const name = `${origin} ${locale}`;
    if ((await readState<{ digest: string }>(context.db, name))?.digest === digest) continue;
    const entries = texts.flatMap(([field, sourceLocale, source, target]): Entry[] => {
      const whole = `${field} ${source} ${target}`;
      if (!source || !target || sourceLocale === locale || whole.includes("\0") || !whole.isWellFormed()) return [];
      return [{ origin, recordId: 0, field, isPrivate: false, sourceLocale, locale, source, target, format: "icu" }];
    });
    await withIndex(context.db, async (db) => {
      await replaceEntries(db, and(eq(memory.origin, origin), eq(memory.locale, locale)), entries);
      await writeState(db, name, { digest });
    });
  }
}

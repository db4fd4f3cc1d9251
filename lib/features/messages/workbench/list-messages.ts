import { groupBy, unique } from "../../../base/collections/group-by";
import { lenientPageNumber, type Page, slicePage } from "../../../content/reads/paging";
import { isAdminKey, scopeOf } from "../../../formats/messages/scopes";
import { can, requireRight } from "../../../model/access/context";
import { findLocale } from "../../../model/localization/locales";
import type { Context } from "../../../model/types";
import { parseId } from "../../../schema/row";
import { getEvent } from "../../events/read-events";
import { messageDraftsIn, type ShownDraft, shownDraft } from "../drafts/read-drafts";
import { eventTextsIn, type NamedText } from "../events/list-event-texts";
import { canEditMessages, viewableMessageLocales } from "../message-rights";
import { ALL_SCOPES, FILTERS, MESSAGE_FILTERS, type MessageFilter, SITE_SCOPES } from "./filters";
import { type MessageLine, openWorkbench } from "./lines";

export interface MessageList extends Page<MessageLine> {
  locale: string;
  scope: string;
  filter: MessageFilter | undefined;
  q: string;
  total: number;
  mayEdit: boolean;
  scopes: string[];
  /** Those of this page's messages. */
  eventTexts: NamedText[];
  drafts: ShownDraft[];
  /** The event whose texts the editor opens on. */
  event: { id: number; name: string } | undefined;
  /** Within the scope and the search. */
  counts: Record<MessageFilter, number>;
  /** Within the scope. A message that is broken or outdated is not done. */
  progress: { locale: string; done: number; total: number }[];
}

const fold = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036F\u064B-\u065F]/g, "")
    .toLowerCase();
const folded = new WeakMap<MessageLine, string>();

function holds(line: MessageLine, needle: string): boolean {
  if (!folded.has(line)) folded.set(line, fold([line.key, line.source, line.value].join("\n")));
  return folded.get(line)?.includes(needle) ?? false;
}

/** The workbench's list. Whatever in the query makes no sense gives way to its default. */
export async function listMessages(context: Context, query: Partial<Record<string, string>>): Promise<MessageList> {
  requireRight(context, "edit-messages");
  const { config } = context;
  const locales = viewableMessageLocales(context);
  const locale =
    findLocale({ ...config, locales }, query.locale) ??
    locales.find((other) => other !== config.globalLocale && canEditMessages(context, other)) ??
    config.globalLocale;
  const { linesIn, lineOf, store } = await openWorkbench(context);
  const { scope = SITE_SCOPES } = query;
  const prefix = `${scope}.`;
  const isInScope = ({ key }: MessageLine): boolean =>
    scope === ALL_SCOPES || (scope === SITE_SCOPES ? !isAdminKey(key) : key.startsWith(prefix));
  const q = query.q?.trim().slice(0, 200) ?? "";
  const needle = fold(q);
  const filter = MESSAGE_FILTERS.find((name) => name === query.filter);

  const eventTexts = can(context, "read") ? await eventTextsIn(context, locale) : [];
  const matching = new Set(eventTexts.filter(({ value }) => q && fold(value).includes(needle)).map(({ key }) => key));
  const known = store.memo("key set", () => new Set(store.keys()));
  const onlyForEvents = unique(eventTexts.map(({ key }) => key))
    .filter((key) => !known.has(key))
    .map((key) => lineOf(locale, key))
    .filter(({ isRegistered }) => !isRegistered);
  const found = linesIn(locale)
    .concat(onlyForEvents)
    .filter((line) => isInScope(line) && (!q || holds(line, needle) || matching.has(line.key)));
  const shown = filter ? found.filter(FILTERS[filter]) : found;
  const progress = locales.map((code) => {
    const lines = linesIn(code).filter(isInScope);
    return {
      locale: code,
      total: lines.length,
      done: lines.filter((line) => line.value && !line.problem && !FILTERS.outdated(line)).length,
    };
  });
  const page = await slicePage({ page: lenientPageNumber(query.page), limit: 50 }, shown);
  const eventId = parseId(query.event);
  const event = eventId ? await getEvent(context, eventId) : undefined;
  return {
    ...page,
    eventTexts: eventTexts.filter(({ key }) => page.items.some((line) => line.key === key)),
    drafts: (await messageDraftsIn(context, locale))
      .filter(({ key }) => page.items.some((line) => line.key === key))
      .map(shownDraft),
    event: event && { id: event.id, name: event.name },
    ...{ locale, scope, filter, q, progress, total: shown.length, mayEdit: canEditMessages(context, locale) },
    scopes: store.memo("scopes", () =>
      [...groupBy(store.keys(), scopeOf)]
        .filter(([name, keys]) => name && keys.length > 1)
        .map(([name]) => name)
        .sort(),
    ),
    counts: Object.fromEntries(
      MESSAGE_FILTERS.map((name) => [name, found.filter(FILTERS[name]).length]),
    ) as MessageList["counts"],
  };
}

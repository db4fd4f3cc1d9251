import { languageOf } from "../../content/translation/text-origins";
import { isAdminKey } from "../../formats/messages/scopes";
import { can } from "../../model/access/context";
import { localeChain } from "../../model/localization/locales";
import type { Context } from "../../model/types";
import { type MessageDraft, messageDraftsIn } from "../messages/drafts/read-drafts";
import { canEditMessages } from "../messages/message-rights";
import { siteMessages } from "../messages/site-messages";
import { type MessageLine, openWorkbench } from "../messages/workbench/lines";
import type { WorkState } from "../translation-index/record-texts";
import type { Launch } from "./launches";

export interface MessageWork {
  /** Its `value` is the stored text, and never the draft's. */
  line: MessageLine;
  eventId: number | null;
  draft: MessageDraft | undefined;
  state: WorkState;
}

function judged(line: MessageLine, eventId: number | null, draft: MessageDraft | undefined): MessageWork | [] {
  const work = (state: WorkState, translatedFrom = line.translatedFrom): MessageWork => ({
    ...{ eventId, draft, state },
    line: { ...line, translatedFrom },
  });
  if (draft?.value && draft.source && draft.source !== line.source) return work("outdated", draft.source);
  if (draft?.value) return draft.isMachine ? work("machine") : [];
  if (!line.value || line.problem) return work("missing");
  return line.translatedFrom === undefined ? [] : work("outdated");
}

/** The site's messages that the actor has to do: the texts of these events, and then the everyday ones. */
export async function messageWork(
  context: Context,
  locale: string,
  launches: readonly Launch[],
  { withEveryday }: { withEveryday: boolean },
): Promise<MessageWork[]> {
  if (!canEditMessages(context, locale)) return [];
  const { globalLocale } = context.config;
  const layers = can(context, "read") ? (await siteMessages(context)).database.ofEvents() : [];
  if (layers.length === 0 && !withEveryday) return [];
  const { lineOf, linesIn, store } = await openWorkbench(context);
  const drafts = new Map((await messageDraftsIn(context, locale)).map((one) => [`${one.eventId} ${one.key}`, one]));
  // A market that reads another's text in its own language lacks nothing.
  const kin = localeChain(context.config, locale).filter(
    (one) => one !== locale && languageOf(one) === languageOf(locale),
  );

  const ofEvents = launches.flatMap(({ eventId }) => {
    const textsIn = (code: string): Map<string, string> =>
      new Map(layers.flatMap((one) => (one.eventId === eventId ? [...(one.catalogs.get(code) ?? [])] : [])));
    const [own, shared] = [textsIn(locale), kin.map(textsIn)];
    return [...textsIn(globalLocale)].flatMap(([key, source]) => {
      const draft = drafts.get(`${eventId} ${key}`);
      if (!source || (!draft && shared.some((texts) => texts.get(key)))) return [];
      const line = {
        ...lineOf(locale, key),
        source,
        value: own.get(key) ?? "",
        problem: undefined,
        translatedFrom: undefined,
      };
      return judged(line, eventId, draft);
    });
  });
  const everyday = (withEveryday ? linesIn(locale) : []).flatMap((line) => {
    const draft = drafts.get(`null ${line.key}`);
    const isShared = !line.value && !draft && kin.some((one) => store.ownTexts(one, line.key)[0]?.text);
    return !line.source || isShared || isAdminKey(line.key) ? [] : judged(line, null, draft);
  });
  return [...ofEvents, ...everyday];
}

// The queue saves one text at a time. It meets another's change only in that text, so two can share a record.
import { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { type Draft, draftOf, withDraft } from "../../content/drafts/draft";
import { noteTranslation, seenSchema } from "../../content/translation/note-translation";
import { textAt, textsOf } from "../../content/translation/pairs";
import { updateRow } from "../../content/writes/update-row";
import { withRecord } from "../../content/writes/with-record";
import { can, fieldRefusal } from "../../model/access/context";
import { requireEditLocale, viewableRows } from "../../model/access/locale-rights";
import { seenResource } from "../../model/access/seen";
import { byId, text } from "../../model/contracts/schemas";
import { owns } from "../../model/inheritance/merge";
import { resolveLocale } from "../../model/localization/locales";
import { isReleased } from "../../model/publishing/held";
import { idSchema, REQUIRED } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { formatOf, wordsOf } from "../memory/text-formats";
import { checkText } from "../messages/check-text";
import { messageDraftAt, type MessagePlace } from "../messages/drafts/read-drafts";
import { saveMessageDraft } from "../messages/drafts/save-draft";
import { messageNeedsApproval } from "../messages/guard-messages";
import { editablePlace, saveMessage } from "../messages/save-message";
import { siteMessages } from "../messages/site-messages";
import { holdTexts } from "../translation/hold-texts";

/** Where a save goes: to visitors, into a draft, or into a translation that is not ready. */
export type Fate = "released" | "draft" | "unready";

/** With `current`, nothing was saved: someone else has written that meanwhile. */
export type SavedText = { fate: Fate } | { current: string };

const edit = {
  value: text,
  /** The locale's own text, or its draft's, as the translator saw it. Empty if it had none. */
  previous: text,
};

export const contentTextSchema = byId.extend({
  ...{ version: text.optional(), locale: text, field: text, ...edit },
  /** The locale of the version's row that it is translated from. */
  from: text,
  source: seenSchema.shape.source.unwrap(),
});

export const messageTextSchema = z.object({
  locale: text,
  key: text,
  eventId: idSchema.nullable(),
  ...edit,
  /** As the translator saw it. */
  source: text,
});

export function contentFate(
  context: Context,
  resource: Resource,
  row: Row | undefined,
  draft: Draft | undefined,
): Fate {
  if (draft) return "draft";
  if (!row) return resource.traits.visible ? "unready" : "draft";
  if (row.publishReady === false) return "unready";
  return isReleased(row) && can(context, "publish", resource) && !resource.needsApproval ? "released" : "draft";
}

/** Saves a text as a person's, also one that has not changed. */
export async function saveContentText(
  context: Context,
  resource: Resource,
  input: z.output<typeof contentTextSchema>,
): Promise<SavedText> {
  const { id, version, value, source: seen } = input;
  const locale = resolveLocale(context.config, input.locale);
  requireEditLocale(context, locale);
  return withRecord(context, resource, id, async (tx, rows) => {
    const inVersion = viewableRows(tx, rows).filter((row) => row.version === version);
    const [stored, heir] = [locale, input.from].map((code) => inVersion.find((row) => row.locale === code));
    const draft = stored && (await draftOf(tx.db, resource, stored));
    const row = stored && withDraft(resource, stored, draft);
    const field = heir && textsOf(seenResource(tx, resource), row ?? heir).find(({ name }) => name === input.field);
    if (!heir || !field) throw new AlmanacError("not-found", say("This text has been removed meanwhile."));
    if (field.readOnly) throw fieldRefusal(tx, resource, field.name);
    if (!wordsOf(value, formatOf(field)).trim() && !value.includes("<img")) throw invalidField("value", REQUIRED);

    const current = row && owns(row, field.name) ? textAt(row, field.name) : "";
    // To have localized the record meanwhile, as a copy, is no change to the text.
    const isFreshCopy = input.previous === "" && current === textAt(heir, field.name);
    if (current !== input.previous && current !== value && !isFreshCopy) return { current };

    const [fate, values] = [contentFate(tx, resource, stored, draft), { [field.name]: value }];
    if (fate === "released" && row) {
      if (textAt(row, field.name) !== value)
        await updateRow(tx, resource, { id, version, locale, values, source: seen });
      await noteTranslation(tx, resource, { row, rows, values, seen, confirmed: true });
    } else await holdTexts(tx, resource, { rows, heir, locale, values, seen, inherit: true });
    return { fate };
  });
}

/** The locale's stored text, and where a save of it goes. A person's draft stays one. */
export async function messageStanding(
  context: Context,
  { locale, key, eventId }: MessagePlace,
  draft: { isMachine: boolean } | undefined,
): Promise<{ stored: string; fate: Fate }> {
  const { store, database } = await siteMessages(context);
  const layer = database.ofEvents().find((one) => one.eventId === eventId && one.catalogs.get(locale)?.has(key));
  const stored = (eventId ? layer?.catalogs.get(locale)?.get(key) : store.ownTexts(locale, key)[0]?.text) ?? "";
  if (messageNeedsApproval(context.config, key) || (draft && !draft.isMachine)) return { stored, fate: "draft" };
  if (!eventId) return { stored, fate: "released" };
  return { stored, fate: !layer?.publishReady ? "unready" : can(context, "publish") ? "released" : "draft" };
}

export async function saveMessageText(context: Context, input: z.output<typeof messageTextSchema>): Promise<SavedText> {
  const [place, { value }] = [editablePlace(context, input), input];
  if (!value.trim()) throw invalidField("value", REQUIRED);
  await (await siteMessages(context)).store.load();
  const draft = await messageDraftAt(context, place);
  const { stored, fate: usualFate } = await messageStanding(context, place, draft);
  // An event's text keeps no source, so only as a draft can it be outdated.
  const fate = place.eventId && (await checkText(context, place, value)) !== input.source ? "draft" : usualFate;
  const current = draft?.value ?? stored;
  if (current !== input.previous && current !== value) return { current };
  // These refuse an edit that has come between the look above and the write.
  const seen = { ...place, value, draft: draft?.revision ?? null, seenSource: input.source };
  await (fate === "draft" ? saveMessageDraft(context, seen) : saveMessage(context, { ...seen, previous: stored }));
  return { fate };
}

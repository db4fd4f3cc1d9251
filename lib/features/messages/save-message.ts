import { and, eq, or, sql } from "drizzle-orm";
import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { flag } from "../../model/contracts/schemas";
import { idSchema, REQUIRED, textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { messageDrafts } from "../../schema/message-tables";
import { lastRevision, writeMessagesAfter } from "./backends/database";
import { checkText } from "./check-text";
import { draftAt, type MessagePlace } from "./drafts/read-drafts";
import { editEventText } from "./events/save-event-text";
import { requireUnchanged } from "./message-conflict";
import { requireEditMessages, resolveMessageLocale } from "./message-rights";
import { siteMessages } from "./site-messages";

export interface MessageAddress extends MessagePlace {
  /** The locale's own text when the edit began, empty if it had none. If that has changed since, the edit is refused. */
  previous?: string;
  /** The revision of the draft that the edit began from, which then goes. */
  draft?: number | null;
  /** The source that the translator saw. Left out, it is the present one. */
  seenSource?: string;
}

export interface SaveMessageInput extends MessageAddress {
  /** ICU MessageFormat. An empty text says that the message is untranslated, whatever the files hold. */
  value: string;
  /** For an event's text. A new one is not ready, and any other stays as it is. */
  publishReady?: boolean;
}

export type SavedMessage = Omit<SaveMessageInput, "previous" | "draft" | "seenSource">;

const MAX_LENGTH = 20_000;
export const addressSchema = z.object({
  key: textSchema(MAX_LENGTH).min(1, REQUIRED),
  previous: textSchema(MAX_LENGTH)
    .optional()
    .describe("The text as it was read. If it has changed since, the answer is 409."),
  eventId: idSchema.nullish().describe("Means the message's text for that event, in place of its everyday text."),
});
export const valueSchema = z.object({
  value: textSchema(MAX_LENGTH)
    .describe("ICU MessageFormat.")
    .transform((text) => (text.trim() ? text : "")),
  publishReady: flag.optional().describe("With `eventId`. A new text is not ready, and any other stays as it is."),
});

/** Why a message is beyond what the database takes, if it is. */
export function storableProblem(key: string, value: string): Said | undefined {
  return (addressSchema.safeParse({ key }).error ?? valueSchema.safeParse({ value }).error)?.issues[0]?.message;
}

/** The place that an input names, if the actor may edit there. */
export function editablePlace(context: Context, input: MessagePlace): Required<MessagePlace> {
  const { key, eventId = null } = parseInput(addressSchema, input);
  const locale = resolveMessageLocale(context.config, input.locale, key);
  requireEditMessages(context, locale);
  return { locale, key, eventId };
}

async function editEveryday(
  context: Context,
  place: MessagePlace,
  value: string | null,
  previous?: string,
  seenSource?: string,
): Promise<void> {
  const { locale, key } = place;
  const { store } = await siteMessages(context);
  // Checked against the store, and written only if no other edit has come between; else checked again.
  for (let isWritten = false; !isWritten;) {
    const seen = await lastRevision(context);
    await store.load();
    requireUnchanged(previous, store.ownTexts(locale, key)[0]?.text ?? "", value);
    const source = await checkText(context, place, value);
    isWritten = await writeMessagesAfter(context, seen, [{ locale, key, value, source: seenSource ?? source }]);
  }
  await store.load();
}

/** A person's draft outlasts a fix to the live text. One that the save has made needless goes. */
async function dropOvertakenDraft(
  { db }: Context,
  place: MessagePlace,
  value: string | null,
  seen?: number | null,
): Promise<void> {
  const { isMachine, revision } = messageDrafts;
  const isSame = sql`${messageDrafts.value} is not distinct from ${value}`;
  await db.delete(messageDrafts).where(and(draftAt(place), or(isSame, eq(isMachine, true), eq(revision, seen ?? 0))));
}

async function edit(
  context: Context,
  input: MessageAddress,
  value: string | null,
  publishReady?: boolean,
): Promise<Omit<SavedMessage, "value">> {
  const place = editablePlace(context, input);
  const { locale, key, eventId } = place;
  const { previous } = parseInput(addressSchema, input);
  if (!eventId && publishReady === false)
    throw invalidField("publishReady", say("An everyday text is live at once. Name an event to hold this one back."));
  const isReady = eventId
    ? await editEventText(context, { locale, key, eventId, value, previous, publishReady })
    : await editEveryday(context, place, value, previous, input.seenSource);
  await dropOvertakenDraft(context, place, value, input.draft);
  return eventId ? { ...place, publishReady: isReady === true } : { locale, key };
}

export async function saveMessage(context: Context, input: SaveMessageInput): Promise<SavedMessage> {
  requireRight(context, "edit-messages");
  const { value, publishReady } = parseInput(valueSchema, input);
  return { ...(await edit(context, input, value, publishReady)), value };
}

/** Removes an override, which brings back the files' text, or deletes a text for an event. */
export async function deleteMessage(context: Context, input: MessageAddress): Promise<void> {
  await edit(context, input, null);
}

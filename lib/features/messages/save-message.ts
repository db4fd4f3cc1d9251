import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { idSchema, REQUIRED, textSchema } from "../../model/resources/value-schemas";
import { flag } from "../../model/contracts/schemas";
import type { Context } from "../../model/types";
import { lastRevision, writeMessagesAfter } from "./backends/database";
import { editEventText } from "./events/save-event-text";
import { requireUnchanged } from "./message-conflict";
import { requireEditMessages, resolveMessageLocale } from "./message-rights";
import { defaultTextOf } from "./missing-keys";
import { siteMessages } from "./site-messages";

export interface MessageAddress {
  locale: string;
  key: string;
  /** The locale's own text when the edit began, empty if it had none. If that has changed since, the edit is refused. */
  previous?: string;
  /** Means the message's text for that event, in place of its everyday text. */
  eventId?: number | null;
}

export interface SaveMessageInput extends MessageAddress {
  /** ICU MessageFormat. An empty text says that the message is untranslated, whatever the files hold. */
  value: string;
  /** For an event's text. A new one is not ready, and any other stays as it is. */
  publishReady?: boolean;
}

export type SavedMessage = Omit<SaveMessageInput, "previous">;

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

async function edit(
  context: Context,
  input: MessageAddress,
  value: string | null,
  publishReady?: boolean,
): Promise<Omit<SavedMessage, "value">> {
  const { key, previous, eventId } = parseInput(addressSchema, input);
  const locale = resolveMessageLocale(context.config, input.locale, key);
  requireEditMessages(context, locale);
  if (eventId) {
    const address = { locale, key, eventId };
    return { ...address, publishReady: await editEventText(context, { ...address, value, previous, publishReady }) };
  }
  if (publishReady === false)
    throw invalidField("publishReady", say("An everyday text is live at once. Name an event to hold this one back."));
  const { store } = await siteMessages(context);
  const defaultText = await defaultTextOf(context, key);

  // Checked against the store, and written only if no other edit has come between; else checked again.
  for (let isWritten = false; !isWritten;) {
    const seen = await lastRevision(context);
    await store.load();
    requireUnchanged(previous, store.ownTexts(locale, key)[0]?.text ?? "", value);
    if (value) store.check(locale, key, value, { default: defaultText });
    isWritten = await writeMessagesAfter(context, seen, [
      { locale, key, value, source: store.sourceOf(key) ?? defaultText },
    ]);
  }
  await store.load();
  return { locale, key };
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

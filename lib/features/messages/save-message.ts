import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { REQUIRED, textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { lastRevision, writeMessagesAfter } from "./backends/database";
import { requireEditMessages, resolveMessageLocale } from "./message-rights";
import { defaultTextOf } from "./missing-keys";
import { siteMessages } from "./site-messages";

export interface MessageAddress {
  locale: string;
  key: string;
  /** The locale's own text when the edit began, empty if it had none. If that has changed since, the edit is refused. */
  previous?: string;
}

export interface SaveMessageInput extends MessageAddress {
  /** ICU MessageFormat. An empty text says that the message is untranslated, whatever the files hold. */
  value: string;
}

const MAX_LENGTH = 20_000;
export const addressSchema = z.object({
  key: textSchema(MAX_LENGTH).min(1, REQUIRED),
  previous: textSchema(MAX_LENGTH)
    .optional()
    .describe("The text as it was read. If it has changed since, the answer is 409."),
});
export const valueSchema = z.object({
  value: textSchema(MAX_LENGTH)
    .describe("ICU MessageFormat.")
    .transform((text) => (text.trim() ? text : "")),
});

/** Why a message is beyond what the database takes, if it is. */
export function storableProblem(key: string, value: string): Said | undefined {
  return (addressSchema.safeParse({ key }).error ?? valueSchema.safeParse({ value }).error)?.issues[0]?.message;
}

async function edit(
  context: Context,
  input: MessageAddress,
  value: string | null,
): Promise<{ locale: string; key: string }> {
  const { key, previous } = parseInput(addressSchema, input);
  const locale = resolveMessageLocale(context.config, input.locale, key);
  requireEditMessages(context, locale);
  const { store } = await siteMessages(context);
  const defaultText = await defaultTextOf(context, key);

  // Checked against the store, and written only if no other edit has come between; else checked again.
  for (let isWritten = false; !isWritten;) {
    const seen = await lastRevision(context);
    await store.load();
    const current = store.ownTexts(locale, key)[0]?.text ?? "";
    if (previous !== undefined && previous !== current && value !== current) {
      const message = say("Someone has changed this message meanwhile, to: {current}", { current });
      throw new AlmanacError("conflict", message, [{ field: "previous", message }]);
    }
    if (value) store.check(locale, key, value, { default: defaultText });
    isWritten = await writeMessagesAfter(context, seen, [
      { locale, key, value, source: store.sourceOf(key) ?? defaultText },
    ]);
  }
  await store.load();
  return { locale, key };
}

export async function saveMessage(
  context: Context,
  input: SaveMessageInput,
): Promise<{ locale: string; key: string; value: string }> {
  requireRight(context, "edit-messages");
  const { value } = parseInput(valueSchema, input);
  return { ...(await edit(context, input, value)), value };
}

/** Removes an override, which brings back the files' text. */
export async function deleteMessage(context: Context, input: MessageAddress): Promise<void> {
  await edit(context, input, null);
}

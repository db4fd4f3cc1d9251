import { createHash } from "node:crypto";
import { and, eq, getTableName } from "drizzle-orm";
import { z } from "zod";
import { type Context, requireRight } from "../access/context";
import { requireEditLocale } from "../access/locale-rights";
import { lockForTransaction } from "../database/locks";
import { AlmanacError, invalidField } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { announce } from "../history/announce";
import { resolveLocale } from "../localization/locales";
import { inTransaction } from "../operations/with-record";
import { REQUIRED, textSchema } from "../resources/value-schemas";
import { messages } from "../schema/system-tables";
import { resolvedCatalog, sourceCatalog } from "./catalog";
import { messageProblem } from "./check-message";

export interface SaveMessageInput {
  locale: string;
  key: string;
  /** ICU MessageFormat. An empty text removes the edit, which brings back the file's text or the fallback. */
  value: string;
  /** The text that the locale got when the edit began. If it has changed since, the edit is refused. */
  previous?: string;
}

const MAX_LENGTH = 20_000;
const messageSchema = z.object({ key: textSchema(MAX_LENGTH).min(1, REQUIRED), value: textSchema(MAX_LENGTH) });

export function saveMessage(
  context: Context,
  input: SaveMessageInput,
): Promise<{ locale: string; key: string; value: string }> {
  return inTransaction(context, async (tx) => {
    const locale = resolveLocale(tx.config, input.locale);
    requireRight(tx, "edit-messages");
    requireEditLocale(tx, locale);
    const { key, value } = parseInput(messageSchema, input);
    const problem = messageProblem(value, sourceCatalog(tx).get(key));
    if (problem) throw invalidField("value", problem);

    await lockForTransaction(tx.db, "messages");
    const current = input.previous === undefined ? undefined : (await resolvedCatalog(tx, locale)).get(key);
    if (current !== input.previous) {
      const message = `Someone has changed this message meanwhile, to: ${current}`;
      throw new AlmanacError("conflict", message, [{ field: "value", message }]);
    }

    const keyHash = createHash("sha256").update(key).digest("hex");
    const edit = { value, updatedBy: tx.actor.name, updatedAt: tx.now() };
    if (value.trim() === "") {
      await tx.db.delete(messages).where(and(eq(messages.locale, locale), eq(messages.keyHash, keyHash)));
    } else {
      await tx.db
        .insert(messages)
        .values({ locale, keyHash, key, ...edit })
        .onConflictDoUpdate({ target: [messages.locale, messages.keyHash], set: edit });
    }
    await announce(tx.db, getTableName(messages));
    return { locale, key, value };
  });
}

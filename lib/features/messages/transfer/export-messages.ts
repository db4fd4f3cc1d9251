import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { EXPORT_FORMATS, type ExportFormat } from "../../../formats/catalogs/export-formats";
import { writeCatalog } from "../../../formats/catalogs/write-catalog";
import { isAdminKey } from "../../../formats/messages/scopes";
import { requireRight } from "../../../model/access/context";
import { requireViewLocale } from "../../../model/access/locale-rights";
import type { Context } from "../../../model/types";
import { lastRevision } from "../backends/database";
import { resolveMessageLocale, viewableMessageLocales } from "../message-rights";
import { openWorkbench } from "../workbench/lines";

export const EXPORT_SCOPES = ["all", "admin", "site"] as const;

export interface ExportOptions {
  format: string;
  /** The default is all that the actor may see. */
  locales?: readonly string[];
  /** The default is all. */
  scope?: string;
}

export interface ExportedFile {
  name: string;
  mimeType: string;
  bytes: Uint8Array;
}

function oneOf<Choice extends string>(field: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((other) => other === text);
  if (choice) return choice;
  throw invalidField(field, say("This must be one of {choices}.", { choices: choices.join(", ") }));
}

/** Each locale's own texts, never a fallback's, stamped so that an import can tell what has been edited since. */
export async function exportMessages(context: Context, options: ExportOptions): Promise<ExportedFile> {
  requireRight(context, "edit-messages");
  const format = oneOf("format", options.format, Object.keys(EXPORT_FORMATS) as ExportFormat[]);
  const scope = oneOf("scope", options.scope ?? "all", EXPORT_SCOPES);
  const locales =
    options.locales?.map((locale) => resolveMessageLocale(context.config, locale)) ?? viewableMessageLocales(context);
  for (const locale of locales) requireViewLocale(context, locale);

  // The stamp is taken first. An edit in between then counts as a conflict, and is not lost.
  const revision = await lastRevision(context);
  const { store, linesIn } = await openWorkbench(context, { fresh: true });
  const messages = new Map<string, { key: string; source: string; texts: Map<string, string> }>();
  for (const { key, source, locale, value } of locales.flatMap(linesIn)) {
    if (scope !== "all" && isAdminKey(key) !== (scope === "admin")) continue;
    const message = messages.get(key) ?? { key, source, texts: new Map<string, string>() };
    if (value) message.texts.set(locale, value);
    messages.set(key, message);
  }
  const sourceLocale = store.sourceLocaleOf(scope === "admin" ? "admin." : "");
  const { extension, mimeType } = EXPORT_FORMATS[format];
  return {
    name: ["messages", scope, ...(locales.length === 1 ? locales : []), extension].join("."),
    mimeType,
    bytes: await writeCatalog(format, { sourceLocale, locales, messages: [...messages.values()], revision }),
  };
}

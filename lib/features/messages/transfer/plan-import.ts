import { and, gt, isNull } from "drizzle-orm";
import { type Said, say } from "../../../base/errors/say";
import type { CatalogEntry } from "../../../formats/catalogs/catalog-file";
import { matchLocale } from "../../../formats/catalogs/find-locale";
import { setIn } from "../../../formats/messages/backends/backend";
import type { MessageStore } from "../../../formats/messages/store";
import type { Context } from "../../../model/types";
import { messageRevisions } from "../../../schema/message-tables";
import { canEditMessages, localesOfKey } from "../message-rights";
import { registeredKeys } from "../missing-keys";
import { storableProblem } from "../save-message";

export interface ImportLine {
  locale: string;
  key: string;
  text: string;
  /** What the site has. */
  current: string;
  line?: number;
}

export interface ImportPlan {
  added: ImportLine[];
  changed: ImportLine[];
  /** Edited here since the file was exported. */
  conflicts: (ImportLine & { editedBy: string })[];
  refused: (ImportLine & { reason: Said })[];
  unchanged: number;
}

export const addressOf = ({ locale, key }: { locale: string; key: string }): string => `${locale} ${key}`;

/** Who last edited each message that has been edited since a revision, by its address. */
export async function editsSince({ db }: Context, revision: number | undefined): Promise<Map<string, string>> {
  if (revision === undefined) return new Map();
  const { id, locale, key, actorName } = messageRevisions;
  const edits = await db
    .select({ locale, key, actorName })
    .from(messageRevisions)
    .where(and(gt(id, revision), isNull(messageRevisions.eventId)))
    .orderBy(id);
  return new Map(edits.map((edit) => [addressOf(edit), edit.actorName]));
}

/** The store as it would be with some lines imported. */
export function withLines(store: MessageStore, lines: readonly ImportLine[]): Promise<MessageStore> {
  const catalogs = new Map<string, Map<string, string>>();
  for (const { locale, key, text } of lines) setIn(catalogs, locale, key, text);
  return store.withOverrides(catalogs);
}

/** A line is checked against the file's own sources and includes, so refusing one may take another with it. */
async function unsoundLines(
  context: Context,
  store: MessageStore,
  lines: readonly ImportLine[],
): Promise<Map<ImportLine, string>> {
  const registered = await registeredKeys(context);
  const reasons = new Map<ImportLine, string>();
  for (let known = -1; known < reasons.size;) {
    known = reasons.size;
    const left = lines.filter((line) => !reasons.has(line));
    const trial = await withLines(store, left);
    for (const line of left) {
      const { problem } = trial.inspect(line.locale, line.key, line.text, { default: registered.get(line.key) });
      if (problem) reasons.set(line, problem);
    }
  }
  return reasons;
}

export async function planImport(
  context: Context,
  store: MessageStore,
  entries: readonly CatalogEntry[],
  revision?: number,
): Promise<ImportPlan> {
  const plan: ImportPlan = { added: [], changed: [], conflicts: [], refused: [], unchanged: 0 };
  const exact = new Set(entries.map(addressOf));
  const wanted = new Map<string, ImportLine>();
  const matches = new Map<readonly string[], Map<string, string | undefined>>();

  function landing({ locale, key }: CatalogEntry): string | undefined {
    const locales = localesOfKey(context.config, key);
    const known = matches.get(locales) ?? new Map<string, string | undefined>();
    if (!known.has(locale)) matches.set(locales, known.set(locale, matchLocale(locale, locales)));
    return known.get(locale);
  }

  for (const entry of entries) {
    const { key, text } = entry;
    const locale = landing(entry);
    const line = { locale: locale ?? entry.locale, key, text, line: entry.line, current: "" };
    const refuse = (reason: Said): void => void plan.refused.push({ ...line, reason });
    const current = store.ownTexts(line.locale, key)[0]?.text ?? "";
    const problem = storableProblem(key, text);
    if (!locale) refuse(say("The site has no locale {locale}.", { locale: entry.locale }));
    else if (wanted.has(addressOf(line)) || (locale !== entry.locale && exact.has(addressOf(line))))
      refuse(say("This is given twice."));
    else if (text === current) plan.unchanged++;
    else if (!canEditMessages(context, locale))
      refuse(say("{name} may not edit {locale}.", { name: context.actor.name, locale }));
    else if (problem) refuse(problem);
    else wanted.set(addressOf(line), { ...line, current });
  }

  const unsound = await unsoundLines(context, store, [...wanted.values()]);
  const editors = await editsSince(context, revision);
  for (const [address, line] of wanted) {
    const [reason, editedBy] = [unsound.get(line), editors.get(address)];
    if (reason) plan.refused.push({ ...line, reason });
    else if (editedBy) plan.conflicts.push({ ...line, editedBy });
    else plan[line.current ? "changed" : "added"].push(line);
  }
  return plan;
}

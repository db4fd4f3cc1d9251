import { draftOf, withDraft } from "../../content/drafts/draft";
import { noteTranslation, type SeenSource } from "../../content/translation/note-translation";
import { localizeForDraft, localizeRow } from "../../content/writes/create-row";
import { updateRow } from "../../content/writes/update-row";
import { valueAt } from "../../model/fields/group/paths";
import type { Context, Resource } from "../../model/types";
import { type Row, sameValue, type Values } from "../../schema/row";
import { saveDraft } from "../drafts/save-draft";

export interface HeldTexts {
  /** The record's, read while it is locked. */
  rows: readonly Row[];
  /** A row of the version, in another locale. */
  heir: Row;
  locale: string;
  /** By their names or paths. */
  values: Values;
  seen: SeenSource;
  /** A locale that has no row yet gets a partial one. */
  inherit?: boolean | undefined;
}

/**
 * Stores translations where no visitor gets them: in a row that is not ready, which is made if there is none, or else
 * in a draft.
 */
export async function holdTexts(
  tx: Context,
  resource: Resource,
  { rows, heir, locale, values, seen, inherit }: HeldTexts,
): Promise<{ changed: number; isDraft: boolean }> {
  const stored = rows.find((row) => row.version === heir.version && row.locale === locale);
  const draft = stored && (await draftOf(tx.db, resource, stored));
  const current = stored && withDraft(resource, stored, draft);
  const changes = Object.fromEntries(
    Object.entries(values).filter(([path, text]) => !sameValue(current && valueAt(current, path), text)),
  );
  const changed = Object.keys(changes).length;
  const isDraft = stored ? stored.publishReady !== false || draft !== undefined : !resource.traits.visible;
  // A whole copy of a version that only inherits would hide the market's own texts and prices.
  const isPartial = inherit || rows.every((row) => row.version !== heir.version || row.ownFields);
  const write = { id: heir.id, version: heir.version, locale, values: changes, source: seen, inherit: isPartial };
  if (changed > 0 && isDraft && !stored) await localizeForDraft(tx, resource, write);
  if (changed > 0) await (isDraft ? saveDraft : stored ? updateRow : localizeRow)(tx, resource, write);
  // A text that comes back the same as it was, or as its source, has been judged right by its translator.
  const confirmed = !seen.machineTexts;
  await noteTranslation(tx, resource, { row: current ?? { ...heir, locale }, rows, values, seen, confirmed });
  return { changed, isDraft };
}

import { isNull } from "drizzle-orm";
import { groupBy, unique } from "../../../base/collections/group-by";
import { requireRight } from "../../../model/access/context";
import type { Context } from "../../../model/types";
import { messageRevisions } from "../../../schema/message-tables";
import { lastRevision } from "../backends/database";
import { viewableMessageLocales } from "../message-rights";
import { openWorkbench } from "../workbench/lines";
import { addressOf } from "./plan-import";

export interface SiteText {
  locale: string;
  key: string;
  value: string;
  /** Given for an override: the text of the site's files, or an empty one. */
  fileText?: string;
  /** What it has been overridden with so far. */
  history?: string[];
}

/** Every locale's own texts, with enough of their past to tell a working copy that is behind from one that has changed. */
export async function siteTexts(context: Context): Promise<{ revision: number; messages: SiteText[] }> {
  requireRight(context, "edit-messages");
  const revision = await lastRevision(context);
  const { store, linesIn } = await openWorkbench(context, { fresh: true });
  const { locale, key, value, eventId } = messageRevisions;
  const edits = await context.db.selectDistinct({ locale, key, value }).from(messageRevisions).where(isNull(eventId));
  const past = groupBy(edits, addressOf);
  const messages = viewableMessageLocales(context)
    .flatMap(linesIn)
    .filter((line) => line.value || line.isOverridden)
    .map(({ locale, key, value, isOverridden }) => ({
      ...{ locale, key, value },
      ...(isOverridden && {
        fileText: store.ownTexts(locale, key)[1]?.text ?? "",
        history: unique(past.get(addressOf({ locale, key }))?.flatMap((edit) => edit.value ?? []) ?? []),
      }),
    }));
  return { revision, messages };
}

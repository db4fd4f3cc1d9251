import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import type { FieldSubject } from "../features/messages/sightings";
import { seenResource, seenValues } from "../model/access/seen";
import { resolveLocale } from "../model/localization/locales";
import type { Context, Resource } from "../model/types";
import { type FormView, formView } from "./form-view";

/** One field of a row, for the editor on the page. */
export interface FieldView extends Pick<FormView, "isFallback" | "mayEdit" | "mayWrite"> {
  address: { id: number; version?: string; locale?: string };
  revision: number;
  isReady: boolean;
  /** The draft's, if it has one. */
  value: unknown;
  draft: { id: number; revision: number; otherFields: string[] } | undefined;
  source: NonNullable<FormView["translation"]>["source"] | undefined;
}

/** A synced field is edited on the global row, wherever it was clicked. */
export async function fieldView(context: Context, resource: Resource, subject: FieldSubject): Promise<FieldView> {
  const { config } = context;
  const field = seenResource(context, resource).fields.find(({ name }) => name === subject.field);
  if (!field) throw new AlmanacError("not-found", say("There is no such field."));
  const locale = field.synced ? config.globalLocale : resolveLocale(config, subject.locale ?? config.globalLocale);
  const view = await formView(context, resource, { id: subject.id, version: subject.version, locale });
  const { row, draft, isFallback } = view;
  if (!row) throw new AlmanacError("not-found", say("There is no such field."));
  const mayEdit = view.mayEdit && !field.readOnly && (!field.synced || view.mayEditSynced);
  const otherFields = Object.keys(draft?.values ?? {}).filter((name) => name !== field.name);
  return {
    ...{ isFallback, mayEdit, mayWrite: mayEdit && view.mayWrite },
    address: { id: row.id, version: row.version, locale: row.locale },
    revision: row.revision,
    isReady: row.publishReady !== false,
    value: seenValues(context, resource, { ...row, ...draft?.values })[field.name],
    draft: draft && { id: draft.id, revision: draft.revision, otherFields },
    source: view.translation?.source,
  };
}

"use client";
import { useLocale } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { toast } from "sonner";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import { listFormat } from "@/lib/base/locale/formatters";
import { slotsOf } from "@/lib/model/fields/custom-type";
import { newItemId } from "@/lib/model/fields/group/items";
import type { Field } from "@/lib/model/resources/field";
import { changedValues, pickValues, type Values } from "@/lib/schema/row";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { joinTitles } from "../fields/join-titles";
import type { RecordFormState } from "../form/record-form-state";
import type { RowForm } from "../form/use-row-form";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { useAction } from "../use-action";
import { forgetTyping, keepTyping, typingKey } from "./kept-typing";
import { isSaved, offerOf } from "./leftover";
import { useKeeping } from "./use-keeping";
import { announceLeftovers, type Found, useLeftovers } from "./use-leftovers";

interface Props extends RecordFormState {
  rowForm: RowForm;
  onTitles: (change: (titles: RelatedTitles) => RelatedTitles) => void;
}

function changeableFields({ resource, view }: RecordFormState): Field[] {
  const inView = resource.admin[view.row ? "edit" : "new"];
  const content = resource.fields.filter(
    ({ name, readOnly, synced }) => inView.includes(name) && !readOnly && (synced ? view.mayEditSynced : view.mayEdit),
  );
  return [...content, ...(view.mayEdit && resource.rights.includes("publish") ? resource.publishingFields : [])];
}

const relatedIn = (fields: readonly Field[], entries: Values): { table: string; id: number }[] =>
  [...slotsOf(fields, entries)].flatMap(({ owner, field }) =>
    field.type === "relation" ? ([owner[field.name]].flat() as number[]).map((id) => ({ table: field.table, id })) : [],
  );

/** Keeps the form's edits in the browser, and offers those that an earlier visit has left. */
export function RecoveredEdits({ rowForm, onTitles, ...state }: Props): ReactNode {
  const { resource, view, setting, setZone } = state;
  const { row } = view;
  const t = useText();
  const times = useTimes();
  const language = useLocale();
  const { busy, run } = useAction();
  // Someone else may sign in where a session has ended. What was typed stays its typist's.
  const { user } = useSite();
  const [typist] = useState(user.id);
  const prefix = typingKey(typist, "form", resource.name, row ? row.rowId : `new:${view.locale}`);
  const overtaken = useRef<Values>({});
  const isRefused = useKeeping(prefix, rowForm, {
    zone: setting.zone,
    initial: view.initial ?? {},
    overtaken: () => (rowForm.conflict ? overtaken.current : {}),
  });
  const leftovers = useLeftovers(prefix);
  const fields = changeableFields(state);

  const forgetSaved = useEffectEvent(() => {
    for (const found of leftovers) if (row && isSaved(found, rowForm.began())) forgetTyping(found.key);
  });
  useEffect(() => forgetSaved(), [leftovers]);

  async function restore(found: Found): Promise<void> {
    const first = offerOf(found, fields, rowForm.began());
    // Both only add names, so the edits come back without a server too.
    const records = relatedIn(first.fields, first.entries);
    const titles = records.length > 0 && (await run(() => call("form.titles", { records, locale: view.locale })));
    if (titles && titles.ok) onTitles((known) => joinTitles(known, titles.data));
    const address = row && { resource: resource.name, id: row.id, version: row.version, locale: row.locale };
    const current =
      address &&
      first.changed.length > 0 &&
      (await run(() => call("form.currentRow", { ...address, withDraft: !view.isDraftAside })));

    const [saved, present] = [rowForm.began(), rowForm.form.getValues()];
    const { entries, changed, fields: restored } = offerOf(found, fields, saved);
    // What has been typed into the same fields since is offered in its turn.
    const displaced = changedValues(entries, pickValues(changedValues(saved, present), Object.keys(entries)));
    if (Object.keys(displaced).length > 0) {
      const began = pickValues(saved, Object.keys(displaced));
      keepTyping(`${prefix}${newItemId()}`, { edits: displaced, began, zone: setting.zone });
    }
    if (found.zone && view.timeZones.includes(found.zone) && restored.some(({ type }) => type === "dateTime"))
      setZone(found.zone);
    overtaken.current = pickValues(found.began ?? {}, changed);
    rowForm.restore(entries, row ? changed : [], current && current.ok ? current.data.savedBy : undefined);
    discard(found);
    toast(t("Your edits are back. They are not saved yet."));
  }

  function discard({ key }: Found): void {
    forgetTyping(key);
    announceLeftovers();
  }

  const offers = (typist === user.id ? leftovers : [])
    .map((found) => ({ found, ...offerOf(found, fields, rowForm.began()) }))
    .filter((offer) => offer.fields.length > 0);
  const labels = (some: readonly Field[]): string =>
    listFormat(language, { type: "conjunction" }).format(some.map(({ label }) => label));

  return (
    <>
      {offers.map(({ found, fields: edited, changed }) => {
        const title = row ? undefined : found.edits?.[resource.titleField];
        return (
          <Notice
            key={found.key}
            tone="caution"
            action={
              <div className="ms-auto flex gap-2">
                <Button variant="quiet" onClick={() => discard(found)}>
                  {t("Discard edits")}
                </Button>
                <Button busy={busy} onClick={() => restore(found)}>
                  {t("Restore edits")}
                </Button>
              </div>
            }
          >
            <p className="font-semibold">
              {title && typeof title === "string"
                ? t("You began “{title}” and did not save it", { title })
                : t("You left edits here that were not saved")}
            </p>
            <p className="mt-0.5">
              {t("{fields}, typed on {time}.", {
                fields: labels(edited),
                time: times.instant(new Date(found.typedAt).setUTCSeconds(0)),
              })}
            </p>
            {row && changed.length > 0 && (
              <p className="mt-0.5">
                {t("Saved differently since: {fields}. You will see both before you save.", {
                  fields: labels(edited.filter(({ name }) => changed.includes(name))),
                })}
              </p>
            )}
          </Notice>
        );
      })}
      {isRefused && (
        // It comes while someone types, so it must not move the fields.
        <div className="fixed inset-x-4 bottom-4 z-20 mx-auto max-w-md rounded-lg bg-surface shadow-lg">
          <Notice tone="caution">
            {t("This browser’s storage is full or blocked, so your edits would not survive a crash. Save soon.")}
          </Notice>
        </div>
      )}
    </>
  );
}

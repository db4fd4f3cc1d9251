import { zodResolver } from "@hookform/resolvers/zod";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useForm, type UseFormReturn } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { FormView } from "@/lib/admin/form-view";
import { rowPath } from "@/lib/admin/paths";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { ResourceView } from "@/lib/admin/site-view";
import { windowIssues } from "@/lib/publishing/window";
import type { Field } from "@/lib/resources/field";
import { changedValues, pickValues, type Row, type Values, WINDOW } from "@/lib/schema/row";
import { createRecordAction, currentRowAction, updateRowAction } from "@/server/actions/records";
import { type Text, useText } from "../../ui/use-text";
import { entrySchema, toEntries } from "../fields/entries";
import { showFailure, useAction } from "../use-action";

/** Someone else's save, met by ours. */
export interface Conflict {
  /** The fields that they changed, with their values. */
  theirs: Values;
  /** Those among them in which the form holds something else. */
  contested: string[];
  titles: RelatedTitles;
}

export interface RowForm {
  form: UseFormReturn<Values>;
  conflict: Conflict | undefined;
  save: (values: Values, options: { publishAllLocales: (changes: Values) => boolean }) => Promise<void>;
}

function rowSchema(t: Text, fields: readonly Field[], zone: string, entries: Values): z.ZodType<Values, Values> {
  // A row that follows an event has no dates of its own to send.
  const own = fields.filter(({ name }) => !(entries.eventId && WINDOW.includes(name)));
  return z
    .object(Object.fromEntries(own.map((field) => [field.name, entrySchema(t, field, zone)])))
    .superRefine((values, context) => {
      for (const { field, message } of windowIssues(values))
        context.addIssue({ code: "custom", path: [field], message });
    });
}

/** The state of a row's form: its entries, the stored row that they began from, and saving the difference. */
export function useRowForm(resource: ResourceView, view: FormView, zone: string): RowForm {
  const t = useText();
  const router = useRouter();
  const { run } = useAction();
  const fields = [...resource.fields, ...resource.publishingFields];
  const names = fields.map(({ name }) => name);
  const form = useForm<Values>({
    defaultValues: toEntries(fields, view.row),
    resolver: (entries, ...rest) => zodResolver(rowSchema(t, fields, zone, entries))(entries, ...rest),
  });
  const base = useRef(view.row);
  const [conflict, setConflict] = useState<Conflict>();

  /** Goes on from a newer row, with some entries kept on top of it. */
  function rebase(row: Row, kept: Values = {}): void {
    base.current = row;
    form.reset(toEntries(fields, row));
    for (const [name, entry] of Object.entries(kept)) form.setValue(name, entry, { shouldDirty: true });
  }

  const { isDirty } = form.formState;
  const follow = useEffectEvent((row: Row | undefined) => {
    if (row && row !== base.current && !isDirty && row.revision >= (base.current?.revision ?? 0)) rebase(row);
  });
  useEffect(() => follow(view.row), [view.row]);

  async function create(values: Values): Promise<void> {
    const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
    const result = await run(() => createRecordAction(resource.name, { locale: view.locale, values: given }));
    if (!result.ok) return showFailure(form, result);
    rebase(result.data);
    toast(t("Created."));
    router.replace(rowPath(resource.name, { ...result.data, locale: view.locale }));
  }

  async function merge(row: Row, mine: Values): Promise<void> {
    const current = await run(() =>
      currentRowAction(resource.name, { id: row.id, version: row.version, locale: row.locale }),
    );
    if (!current.ok) return showFailure(form, current);
    const theirs = changedValues(row, pickValues(current.data.row, names));
    const contested = Object.keys(changedValues(theirs, pickValues(mine, Object.keys(theirs))));
    rebase(current.data.row, changedValues(toEntries(fields, row), form.getValues()));
    setConflict({ theirs, contested, titles: current.data.titles });
  }

  const save: RowForm["save"] = async (values, options) => {
    const row = base.current;
    if (!row) return create(values);
    const sent = { ...form.getValues() };
    const changes = changedValues(row, values);
    const { id, version, locale, revision } = row;
    const publishAllLocales = options.publishAllLocales(changes);
    const result = await run(() =>
      updateRowAction(resource.name, { id, version, locale, revision, values: changes, publishAllLocales }),
    );
    setConflict(undefined);
    if (result.ok) {
      rebase(result.data, changedValues(sent, form.getValues()));
      toast(t("Saved."));
    } else if (result.issues.some(({ field }) => field === "revision")) await merge(row, changes);
    else showFailure(form, result);
  };

  return { form, conflict, save };
}

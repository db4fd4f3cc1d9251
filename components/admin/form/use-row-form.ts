import { zodResolver } from "@hookform/resolvers/zod";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useForm, type UseFormReturn } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { FormView } from "@/lib/admin/form-view";
import { rowPath } from "@/lib/admin/paths";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { CarryView, FormBase } from "@/lib/admin/save-row";
import type { ResourceView } from "@/lib/admin/site-view";
import type { RowAddress } from "@/lib/content/writes/address";
import { windowIssues } from "@/lib/model/publishing/window";
import type { Field } from "@/lib/model/resources/field";
import { namesOf } from "@/lib/model/resources/fields-of";
import { changedValues, pickValues, sameValue, type Values, WINDOW } from "@/lib/schema/row";
import { ownedAfter } from "../../../lib/model/inheritance/ownership";
import { type Text, useText } from "../../ui/use-text";
import { call } from "../call";
import { entrySchema, toEntries, toEntry } from "../fields/entries";
import { ownedInForm } from "../inheritance/owned-in-form";
import { showFailure, useAction } from "../use-action";

/** Someone else's save, met by ours. */
export interface Conflict {
  /** The fields that they changed, with their values. */
  theirs: Values;
  /** Those among them in which the form holds something else. */
  contested: string[];
  savedBy: string | undefined;
  titles: RelatedTitles;
}

export interface RowForm {
  form: UseFormReturn<Values>;
  conflict: Conflict | undefined;
  /** What the last save could be carried to. */
  carry: CarryView | undefined;
  dismissCarry: () => void;
  /** The entries before any edit. */
  began: () => Values;
  /** Puts entries from an earlier visit on top. `changed` names the fields that have been saved otherwise since. */
  restore: (entries: Values, changed: readonly string[], savedBy?: string) => void;
  /** What a save would send. */
  changesOf: (values: Values) => Values;
  /** Resolves to whether the row or its draft was saved. */
  save: (
    values: Values,
    options: { asDraft: boolean; publishAllLocales: (changes: Values) => boolean },
  ) => Promise<boolean>;
}

/** A field that has not been edited keeps its stored value, even one that its schema would tidy or refuse. */
function rowSchema(
  t: Text,
  fields: readonly Field[],
  zone: string,
  { entries, stored }: { entries: Values; stored: Values | undefined },
): z.ZodType<Values, Values> {
  const schemaOf = (field: Field): z.ZodType =>
    stored && sameValue(entries[field.name], toEntry(field, stored[field.name]))
      ? z.unknown().transform(() => stored[field.name])
      : entrySchema(t, field, zone);
  // A row that follows an event has no dates of its own to send.
  const own = fields.filter(({ name }) => !(entries.eventId && WINDOW.includes(name)));
  return z
    .object(Object.fromEntries(own.map((field) => [field.name, schemaOf(field)])))
    .superRefine((values, context) => {
      for (const { field, message } of windowIssues(values))
        context.addIssue({ code: "custom", path: [field], message: String(message) });
    });
}

/** The state of a row's form: its entries, the row and draft that they began from, and saving the difference. */
export function useRowForm(resource: ResourceView, view: FormView, zone: string): RowForm {
  const t = useText();
  const router = useRouter();
  const { run } = useAction();
  const inView = resource.admin[view.row ? "edit" : "new"];
  const fields = [...resource.fields.filter(({ name }) => inView.includes(name)), ...resource.publishingFields];
  const shownValues = (from: FormBase | undefined): Values | undefined =>
    from && { ...from.row, ...from.draft?.values, ownFields: ownedAfter(resource, from.row, from.draft?.values ?? {}) };
  // The entry `ownFields` loses a field when that is given back. A field is taken on by its own entry.
  const entriesOf = (from: FormBase | undefined): Values => ({
    ...toEntries(fields, shownValues(from)),
    ...view.initial,
    ownFields: shownValues(from)?.ownFields ?? null,
  });
  const loaded = useMemo(() => view.row && { row: view.row, draft: view.draft }, [view.row, view.draft]);
  const base = useRef<FormBase>(loaded);
  const form = useForm<Values>({
    defaultValues: entriesOf(loaded),
    resolver: (entries, ...rest) =>
      zodResolver(rowSchema(t, fields, zone, { entries, stored: shownValues(base.current) }))(entries, ...rest),
  });
  const [conflict, setConflict] = useState<Conflict>();
  const [carry, setCarry] = useState<CarryView>();

  const edits = (): Values => changedValues(entriesOf(base.current), form.getValues());
  const changesIn = (next: FormBase): Values =>
    changedValues(shownValues(base.current) ?? {}, pickValues(shownValues(next) ?? {}, namesOf(fields)));

  /** Goes on from a newer state, with some entries kept on top of it. */
  function rebase(next: FormBase, kept: Values): void {
    base.current = next;
    form.reset(entriesOf(next));
    for (const [name, entry] of Object.entries(kept)) form.setValue(name, entry, { shouldDirty: true });
  }

  // A reloaded page is taken over unless it differs in a field that is being edited. The save will then say so.
  const follow = useEffectEvent((next: FormBase | undefined) => {
    if (!next || next === base.current || next.row.revision < (base.current?.row.revision ?? 0)) return;
    const kept = edits();
    if (!Object.keys(changesIn(next)).some((name) => name in kept)) rebase(next, kept);
  });
  useEffect(() => follow(loaded), [loaded]);

  async function create(values: Values): Promise<void> {
    const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
    const result = await run(() =>
      call("records.create", { resource: resource.name, locale: view.locale, values: given }),
    );
    if (!result.ok) return showFailure(form, result);
    rebase({ row: result.data as FormBase["row"] }, {});
    toast(t("Created."));
    router.replace(rowPath(resource.name, { ...result.data, locale: view.locale }));
  }

  async function merge(address: RowAddress, mine: Values): Promise<void> {
    const current = await run(() =>
      call("form.currentRow", { resource: resource.name, ...address, withDraft: !view.isDraftAside }),
    );
    if (!current.ok) return showFailure(form, current);
    const theirs = changesIn(current.data);
    const contested = Object.keys(changedValues(theirs, pickValues(mine, Object.keys(theirs))));
    rebase(current.data, edits());
    setConflict({ theirs, contested, savedBy: current.data.savedBy, titles: current.data.titles });
    router.refresh();
  }

  function changesOf(values: Values): Values {
    const changes = changedValues({ ...base.current?.row, ...base.current?.draft?.values }, values);
    if (form.getValues("ownFields") && "ownFields" in edits())
      changes.ownFields = ownedInForm(resource, form.getValues(), view.inheritance?.inherited ?? {});
    return changes;
  }

  const save: RowForm["save"] = async (values, options) => {
    if (!base.current) return create(values).then(() => false);
    const { row, draft } = base.current;
    const sent = { ...form.getValues() };
    const changes = changesOf(values);
    const address = { id: row.id, version: row.version, locale: row.locale };
    const result = await run(() =>
      call("form.save", {
        resource: resource.name,
        ...address,
        revision: row.revision,
        draft: draft ? { id: draft.id, revision: draft.revision } : null,
        values: changes,
        asDraft: options.asDraft,
        source: view.translation?.source,
        publishAllLocales: options.publishAllLocales(changes),
      }),
    );
    setConflict(undefined);
    if (!result.ok) {
      if (result.issues.some(({ field }) => field === "revision")) await merge(address, changes);
      else showFailure(form, result);
      return false;
    }
    rebase(result.data, changedValues(sent, form.getValues()));
    setCarry(result.data.carry);
    if (!options.asDraft) toast(t("Saved."));
    else
      toast(
        result.data.draft
          ? t("Draft saved. Visitors see no change.")
          : t("Nothing differs from the row, so there is no draft."),
      );
    return true;
  };

  const restore: RowForm["restore"] = (entries, changed, savedBy) => {
    for (const [name, entry] of Object.entries(entries)) form.setValue(name, entry, { shouldDirty: true });
    if (changed.length === 0) return;
    const theirs = pickValues(shownValues(base.current) ?? {}, changed);
    setConflict((earlier) => ({
      theirs: { ...earlier?.theirs, ...theirs },
      contested: [...(earlier?.contested ?? []), ...changed],
      savedBy,
      titles: earlier?.titles ?? {},
    }));
  };

  const began = (): Values => entriesOf(base.current);
  return { form, conflict, carry, dismissCarry: () => setCarry(undefined), began, restore, changesOf, save };
}

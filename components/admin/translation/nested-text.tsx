"use client";
import { createContext, type ReactNode, use, useId } from "react";
import { toast } from "sonner";
import type { TranslationView } from "../../../lib/admin/translation-view";
import { readableText } from "../../../lib/base/rich-text/readable-text";
import type { FieldState } from "../../../lib/content/translation/states";
import { valueAt } from "../../../lib/model/fields/group/paths";
import { languageAttributes } from "../../../lib/model/localization/display";
import type { Field } from "../../../lib/model/resources/field";
import type { Row, Values } from "../../../lib/schema/row";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { DiffParts } from "../diff/diff-value";
import { toEntry } from "../fields/entries";
import { useAction } from "../use-action";
import { TranslationAids } from "./lazy-translation-aids";
import { StateIcon, StateMark } from "./state-mark";

export interface Translating {
  resource: string;
  row: Row;
  withDraft: boolean;
  translation: TranslationView;
  /** The row's values as the states were worked out for them. */
  shown: Values;
}

/** Set in the form of a row that is translated from another. */
export const TranslatingContext = createContext<Translating | undefined>(undefined);

/** "Correct as it is" or "Still correct", for a text that is not settled. */
export function ConfirmButton({ path, state }: { path: string; state: FieldState }): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const translating = use(TranslatingContext);
  if (!translating || state === "translated") return null;
  const { resource, withDraft, translation, row } = translating;

  async function confirm(): Promise<void> {
    const { id, version, locale, revision } = row;
    const address = { resource, id, version, locale, revision };
    const result = await run(() =>
      call("translations.confirm", { ...address, withDraft, field: path, source: translation.source }),
    );
    if (!result.ok) toast.error(result.message);
  }

  return (
    <button
      type="button"
      className="py-1 text-xs font-medium text-accent hover:underline disabled:opacity-50"
      disabled={busy}
      onClick={confirm}
    >
      {state === "outdated" ? t("Still correct") : t("Correct as it is")}
    </button>
  );
}

interface TextProps {
  path: string;
  field: Field;
  value: unknown;
  onChange: (entry: string) => void;
}

/** The aids for one of the form's texts. `sourceId` is that of the element which shows its source. */
export function FieldAids({ path, field, value, onChange, sourceId }: TextProps & { sourceId: string }): ReactNode {
  const translating = use(TranslatingContext);
  if (!translating) return null;
  const { resource, translation, row } = translating;
  const [source, sourceLocale] = [String(valueAt(translation.values, path) ?? ""), translation.source.locale];
  if (!source || !row.locale || row.locale === sourceLocale || field.type === "url") return null;
  return (
    <TranslationAids
      {...{ source, sourceLocale, sourceId }}
      place={{ resource, id: row.id, version: row.version, field: path }}
      locale={row.locale}
      format={field.type === "richText" ? "html" : "text"}
      value={String(value ?? "")}
      maxLength={"maxLength" in field ? field.maxLength : undefined}
      isOpen={translation.fields[path]?.state !== "translated"}
      onUse={onChange}
    />
  );
}

/** Under a text inside a list: its source, and how the two stand to each other. */
export function NestedText({ readOnly, ...text }: TextProps & { readOnly: boolean }): ReactNode {
  const { path, field, value } = text;
  const sourceId = useId();
  const translating = use(TranslatingContext);
  if (!translating) return null;
  const { translation, shown } = translating;
  const source = String(valueAt(translation.values, path) ?? "");
  const standing = value === toEntry(field, valueAt(shown, path)) ? translation.fields[path] : undefined;
  const isOpen = standing && standing.state !== "translated";
  return (
    <>
      {source !== "" && (source !== value || standing?.change) && (
        <div
          id={sourceId}
          {...languageAttributes(translation.source.locale)}
          className="mt-1.5 max-h-32 overflow-y-auto rounded-md bg-canvas px-2.5 py-1 text-sm wrap-anywhere whitespace-pre-wrap text-muted"
        >
          {standing?.change?.parts ? (
            <DiffParts parts={standing.change.parts} />
          ) : field.type === "richText" ? (
            readableText(source)
          ) : (
            source
          )}
        </div>
      )}
      {isOpen && (
        <div className="flex flex-wrap items-center gap-x-3">
          <StateMark state={standing.state} />
          {!readOnly && <ConfirmButton path={path} state={standing.state} />}
        </div>
      )}
      {!readOnly && <FieldAids {...text} sourceId={sourceId} />}
    </>
  );
}

/** On a closed block: the most pressing state among the texts inside it. */
export function NestedState({ path }: { path: string }): ReactNode {
  const texts = Object.entries(use(TranslatingContext)?.translation.fields ?? {});
  const states = texts.flatMap(([name, standing]) => (name.startsWith(`${path}.`) ? standing?.state : []));
  const state = (["outdated", "copy", "machine"] as const).find((pressing) => states.includes(pressing));
  return state && <StateIcon state={state} />;
}

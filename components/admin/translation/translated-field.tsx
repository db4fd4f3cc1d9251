"use client";
import { type ComponentProps, type ReactNode, useId } from "react";
import { useController } from "react-hook-form";
import type { TranslationView } from "@/lib/admin/translation-view";
import { languageAttributes } from "@/lib/model/localization/display";
import type { Field } from "@/lib/model/resources/field";
import { type Row, sameValue } from "@/lib/schema/row";
import { useText } from "../../ui/use-text";
import { DiffValue } from "../diff/diff-value";
import type { FieldSetting } from "../fields/control-props";
import { toEntry } from "../fields/entries";
import { FieldControl } from "../fields/field-control";
import { FieldDisplay } from "../fields/field-display";
import { useValueText } from "../fields/use-value-text";
import { FormField } from "../form/form-field";
import { useSite } from "../site-context";
import { ConfirmButton, FieldAids } from "./nested-text";
import { StateMark } from "./state-mark";

interface Props {
  row: Row;
  field: Field;
  setting: FieldSetting;
  readOnly: boolean;
  translation: TranslationView;
  inheritance?: ComponentProps<typeof FormField>["inheritance"];
}

const ACTION = "py-1 text-xs font-medium text-accent hover:underline disabled:opacity-50";

export function SourceHeading({ source, target }: { source: string; target: string }): ReactNode {
  const t = useText();
  const { localeName } = useSite();
  return (
    <div className="mb-3 hidden grid-cols-2 gap-x-4 text-xs font-medium text-muted @lg:grid">
      <p className="border-b pb-1.5">{t("Source: {locale}", { locale: localeName(source) })}</p>
      <p className="border-b pb-1.5">{localeName(target)}</p>
    </div>
  );
}

function Source({
  field,
  setting,
  translation,
  sourceId,
}: Pick<Props, "field" | "setting" | "translation"> & { sourceId: string }): ReactNode {
  const t = useText();
  const id = useId();
  const { briefLocaleName } = useSite();
  const { source, values, titles, fields } = translation;
  const text = useValueText(titles)(field, values[field.name]);
  const change = fields[field.name]?.change;
  const label = t("{label} in {locale}", { label: field.label, locale: briefLocaleName(source.locale) });

  function content(): ReactNode {
    if (field.type === "richText" && text && !change) {
      const control = { id, "aria-describedby": "", "aria-invalid": false, onChange: () => {} };
      return (
        <FieldControl
          {...control}
          field={{ ...field, label }}
          setting={{ ...setting, locale: source.locale }}
          value={values[field.name]}
          readOnly
        />
      );
    }
    return (
      <div
        {...(field.translated && languageAttributes(source.locale))}
        className="min-h-8 rounded-md bg-canvas px-2.5 py-1.25 leading-relaxed wrap-anywhere whitespace-pre-wrap"
        suppressHydrationWarning
      >
        {change ? (
          <DiffValue field={field} diff={change} titles={titles} />
        ) : (
          <FieldDisplay {...{ field, titles }} value={values[field.name]} row={values} isBrief={false} />
        )}
      </div>
    );
  }

  return (
    <div role="group" aria-label={label} className="min-w-0 @max-lg:-mb-3">
      <p className="mb-1.5 text-sm text-muted">
        {change ? t("{label}, with what has changed since", { label }) : label}
      </p>
      <div id={sourceId}>{content()}</div>
    </div>
  );
}

/** A field beside its source, with how the two stand to each other. */
export function TranslatedField({ row, ...props }: Props): ReactNode {
  const { field, setting, readOnly, translation } = props;
  const t = useText();
  const {
    field: { value, onChange },
    fieldState,
  } = useController({ name: field.name });
  const sourceId = useId();
  const sourceEntry = toEntry(field, translation.values[field.name]);
  const state = fieldState.isDirty ? undefined : translation.fields[field.name]?.state;

  return (
    <>
      <Source {...{ field, setting, translation, sourceId }} />
      <div data-aids role="group" aria-label={t("Translation of {label}", { label: field.label })} className="min-w-0">
        <FormField
          field={field}
          setting={setting}
          readOnly={readOnly}
          inheritance={props.inheritance}
          aside={state && (value || sourceEntry) ? <StateMark state={state} /> : undefined}
        />
        {!readOnly && (field.translated || field.type === "json") && (
          <div className="flex gap-4 empty:hidden">
            {state && <ConfirmButton path={field.name} state={state} />}
            {!row.ownFields && !sameValue(value, sourceEntry) && (
              <button type="button" className={ACTION} onClick={() => onChange(sourceEntry)}>
                {t("Reset to source")}
              </button>
            )}
          </div>
        )}
        {!readOnly && field.translated && <FieldAids {...{ field, value, onChange, sourceId }} path={field.name} />}
      </div>
    </>
  );
}

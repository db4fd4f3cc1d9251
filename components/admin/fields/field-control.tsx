"use client";
import dynamic from "next/dynamic";
import type { ReactNode, RefCallback } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import { languageAttributes } from "@/lib/localization/display";
import type { Field } from "@/lib/resources/field";
import type { InstantEntry } from "@/lib/time/wall-entry";
import { Input, Select, Textarea } from "../../ui/controls";
import type { ControlProps } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { DateInput } from "./date-input";
import { InstantInput } from "./instant-input";
import { RelationInput } from "./relation-input";

const RichTextInput = dynamic(async () => (await import("./rich-text-input")).RichTextInput, {
  ssr: false,
  loading: () => <div className="h-34 rounded-md border border-edge" />,
});

/** What all the fields of one row have in common. */
export interface FieldSetting {
  /** The row's locale, which its text is written in. */
  locale: string;
  zone: string;
  titles: RelatedTitles;
}

interface Props extends ControlProps {
  ref?: RefCallback<HTMLElement>;
  field: Field;
  setting: FieldSetting;
  value: unknown;
  onChange: (entry: unknown) => void;
  readOnly: boolean;
}

/** The control for a field's type. */
export function FieldControl({ field, setting, value, onChange, readOnly, ...control }: Props): ReactNode {
  const t = useText();
  const { locale, zone, titles } = setting;
  const entry = { ...control, readOnly, onChange };
  const text = {
    ...control,
    value: String(value ?? ""),
    onChange: (event: { target: { value: string } }): void => onChange(event.target.value),
  };
  // A synced field is the same in every locale, so it has no language.
  const language = field.synced
    ? { dir: "auto" }
    : { ...languageAttributes(locale), ...(Boolean(value) && { dir: "auto" }) };

  switch (field.type) {
    case "text":
      return <Input {...text} {...language} readOnly={readOnly} autoComplete="off" />;
    case "longText":
      return <Textarea {...text} {...language} readOnly={readOnly} />;
    case "richText":
      return <RichTextInput {...entry} label={field.label} language={languageAttributes(locale)} value={text.value} />;
    case "url":
      return <Input {...text} readOnly={readOnly} inputMode="url" dir="ltr" autoComplete="off" />;
    case "integer":
    case "decimal":
      return (
        <Input
          {...text}
          readOnly={readOnly}
          inputMode="decimal"
          dir="ltr"
          autoComplete="off"
          className="tabular-nums"
        />
      );
    case "date":
      return <DateInput {...entry} value={text.value} />;
    case "dateTime":
      return <InstantInput {...entry} label={field.label} zone={zone} value={value as InstantEntry} />;
    case "relation":
      return (
        <RelationInput
          {...entry}
          field={field}
          locale={locale}
          titles={titles[field.name] ?? {}}
          value={value as number[]}
        />
      );
    case "select":
      return (
        <Select {...text} disabled={readOnly}>
          {[...new Set(["", ...field.options, text.value])].map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </Select>
      );
    case "boolean":
      return (
        <Select
          {...text}
          disabled={readOnly}
          onChange={({ target }) => onChange(target.value ? target.value === "true" : null)}
        >
          {!field.required && <option value="" />}
          <option value="true">{t("Yes")}</option>
          <option value="false">{t("No")}</option>
        </Select>
      );
  }
}

"use client";
import type { ReactNode } from "react";
import type { GrantChoices } from "@/lib/admin/grant-choices";
import type { Grant } from "@/lib/features/users/grant";
import { Choice, Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { type Text, useText } from "../../ui/use-text";
import { useSite } from "../site-context";

interface Props {
  choices: GrantChoices;
  value: Grant;
  onChange: (grant: Grant) => void;
  /** Offers the empty role too, under this name. It has no locales of its own. */
  inheritedLabel?: string;
}

export function describeGrant(t: Text, choices: GrantChoices, { role, viewLocales, editLocales }: Grant): string {
  const label = choices.roles.find(({ name }) => name === role)?.label ?? t("{role} (no longer defined)", { role });
  const named = (codes: readonly string[]): string =>
    codes.map((code) => choices.locales.find((locale) => locale.code === code)?.briefName ?? code).join(", ");
  const edits = editLocales && t("edits {locales}", { locales: named(editLocales) || t("no locale") });
  const sees = viewLocales && t("sees {locales}", { locales: named(viewLocales) || t("the global locale") });
  return [label, edits, sees].filter(Boolean).join(" · ");
}

/** A role, and for each locale whether it is seen and edited. */
export function GrantFields({ choices, value, onChange, inheritedLabel }: Props): ReactNode {
  const t = useText();
  const { globalLocale } = useSite();
  const all = choices.locales.map(({ code }) => code);
  const isLimited = value.viewLocales !== null || value.editLocales !== null;
  const edited = value.editLocales ?? value.viewLocales ?? all;
  const seen = [...(value.viewLocales ?? all), ...edited];
  const editsGlobal = choices.roles.find(({ name }) => name === value.role)?.editsGlobalLocale;

  function setLevel(code: string, level: string): void {
    const withLocale = (list: string[], has: boolean): string[] =>
      all.filter((other) => (other === code ? has : list.includes(other)));
    onChange({
      ...value,
      viewLocales: withLocale(seen, level !== "none"),
      editLocales: withLocale(edited, level === "edit"),
    });
  }

  return (
    <>
      <Labelled label={t("Role")}>
        {(control) => (
          <Select {...control} value={value.role} onChange={({ target }) => onChange({ ...value, role: target.value })}>
            {inheritedLabel && <option value="">{inheritedLabel}</option>}
            {value.role && editsGlobal === undefined && <option>{value.role}</option>}
            {choices.roles.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </Select>
        )}
      </Labelled>
      {value.role && all.length > 1 && (
        <Choice
          type="checkbox"
          label={t("Only some locales")}
          help={isLimited && t("What a locale falls back to is always seen with it.")}
          checked={isLimited}
          onChange={({ target }) =>
            onChange({
              ...value,
              viewLocales: target.checked ? [globalLocale] : null,
              editLocales: target.checked ? [] : null,
            })
          }
        />
      )}
      {value.role && isLimited && (
        <div className="grid gap-1.5">
          {choices.locales.map(({ code, name }) => {
            const mayEdit = code !== globalLocale || editsGlobal;
            const level =
              mayEdit && edited.includes(code)
                ? "edit"
                : code === globalLocale || seen.includes(code)
                  ? "view"
                  : "none";
            return (
              <div key={code} className="grid grid-cols-[minmax(0,1fr)_8rem] items-center gap-3 text-sm">
                {name}
                <Select aria-label={name} value={level} onChange={({ target }) => setLevel(code, target.value)}>
                  {code !== globalLocale && <option value="none">{t("Hidden")}</option>}
                  <option value="view">{t("Sees")}</option>
                  {mayEdit && <option value="edit">{t("Edits")}</option>}
                </Select>
              </div>
            );
          })}
        </div>
      )}
    </>
  );
}

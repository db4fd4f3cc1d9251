"use client";
import type { ReactNode } from "react";
import { Select } from "../ui/controls";
import { useText } from "../ui/use-text";
import { useSite } from "./site-context";

interface Props {
  value: string;
  onChange: (locale: string) => void;
  /** Offers the empty value too, under this name. */
  anyLabel?: string;
}

export function LocaleSelect({ value, onChange, anyLabel }: Props): ReactNode {
  const t = useText();
  const { locales } = useSite();
  return (
    <Select
      aria-label={t("Locale")}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      className="max-sm:flex-1"
    >
      {anyLabel && <option value="">{anyLabel}</option>}
      {locales.map(({ code, name }) => (
        <option key={code} value={code}>
          {name}
        </option>
      ))}
    </Select>
  );
}

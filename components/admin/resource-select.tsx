"use client";
import type { ReactNode } from "react";
import { Select } from "../ui/controls";
import { useText } from "../ui/use-text";
import { useSite } from "./site-context";

interface Props {
  value: string | undefined;
  onChange: (resource: string) => void;
  onlyScheduled?: boolean;
}

/** The empty value is all of them. */
export function ResourceSelect({ value = "", onChange, onlyScheduled }: Props): ReactNode {
  const t = useText();
  const resources = useSite().resources.filter(({ traits }) => traits.schedule || !onlyScheduled);
  return (
    <Select
      aria-label={t("Resource")}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      className="max-sm:flex-1"
    >
      <option value="">{t("All resources")}</option>
      {resources.map(({ name, label }) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </Select>
  );
}

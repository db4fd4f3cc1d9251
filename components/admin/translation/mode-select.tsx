"use client";
import type { ReactNode } from "react";
import type { TranslationMode } from "@/lib/content/translation/state-query";
import { Select } from "../../ui/controls";
import { useText } from "../../ui/use-text";

export function ModeSelect({
  value,
  onChange,
}: {
  value: TranslationMode | undefined;
  onChange: (mode: string) => void;
}): ReactNode {
  const t = useText();
  const labels: Record<TranslationMode, string> = {
    global: t("Global rows"),
    localized: t("Localized"),
    missing: t("Not localized"),
    copy: t("Untouched copy"),
    outdated: t("Outdated"),
    machine: t("Machine-translated"),
  };
  return (
    <Select
      aria-label={t("Show")}
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value)}
      className="max-sm:flex-1"
    >
      <option value="">{t("All records")}</option>
      {Object.entries(labels).map(([mode, label]) => (
        <option key={mode} value={mode}>
          {label}
        </option>
      ))}
    </Select>
  );
}

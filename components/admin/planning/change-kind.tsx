"use client";
import { ArrowDownToLine, ArrowUpFromLine, Repeat2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Change } from "@/lib/features/planning/changes";
import { useText } from "../../ui/use-text";

const ICONS = {
  online: <ArrowUpFromLine className="size-3.5 text-live" />,
  switch: <Repeat2 className="size-3.5 text-coming" />,
  offline: <ArrowDownToLine className="size-3.5 text-danger" />,
};

export const CHANGE_KINDS = Object.keys(ICONS) as Change["kind"][];

export function ChangeIcon({ kind }: Pick<Change, "kind">): ReactNode {
  return ICONS[kind];
}

/** What happens to one record, in words. */
export function ChangeWords({
  kind,
  version = "",
  replaces = "",
}: Pick<Change, "kind" | "version" | "replaces">): ReactNode {
  const t = useText();
  if (kind !== "switch") return kind === "online" ? t("Comes online") : t("Goes offline");
  return version === replaces
    ? t("Another locale’s row takes over")
    : t("“{version}” replaces “{replaces}”", { version, replaces });
}

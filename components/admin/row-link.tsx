"use client";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { RowReference } from "@/lib/content/reads/row-reference";
import { AppLink } from "../ui/app-link";
import { useText } from "../ui/use-text";

export function RowLink({ row }: { row: RowReference }): ReactNode {
  const t = useText();
  return (
    <AppLink href={rowPath(row.resource, row)} className="min-w-0 font-medium wrap-anywhere text-ink hover:underline">
      <bdi>{row.title || t("Untitled")}</bdi>
    </AppLink>
  );
}

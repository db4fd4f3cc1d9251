"use client";
import { useTimeZone } from "next-intl";
import type { ReactNode } from "react";
import { useText } from "../../ui/use-text";

/** Names the site's zone once for a screen, whose times then leave it off. */
export function ZoneNote({ className }: { className?: string }): ReactNode {
  const t = useText();
  const zone = (useTimeZone() ?? "UTC").replaceAll("_", " ");
  return <p className={`text-xs whitespace-nowrap text-muted ${className ?? ""}`}>{t("Times in {zone}", { zone })}</p>;
}

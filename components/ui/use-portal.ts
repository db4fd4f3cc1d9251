import { useLocale } from "next-intl";
import { languageAttributes } from "@/lib/localization/display";

/** A portal leaves its parent behind, so it takes the admin's styles and language along. */
export function usePortal(): { className: string; lang?: string; dir?: string } {
  return { className: "ui", ...languageAttributes(useLocale()) };
}

import { useLocale } from "next-intl";
import { createContext, use } from "react";
import { languageAttributes } from "@/lib/model/localization/display";

/** The class of every element in which the admin's styles begin. */
export const UI_SCOPE = "almanac-ui";

/** Inside a native modal dialog, whatever is put outside it cannot be reached. */
export const PortalContainer = createContext<HTMLElement | undefined>(undefined);

/** A portal leaves its parent behind, so it takes the admin's styles and language along. */
export function usePortal(): { className: string; lang?: string; dir?: string; container: HTMLElement | undefined } {
  return { className: UI_SCOPE, ...languageAttributes(useLocale()), container: use(PortalContainer) };
}

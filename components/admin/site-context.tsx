"use client";
import { useLocale } from "next-intl";
import { createContext, type ReactNode, use } from "react";
import type { ResourceView, SiteView } from "@/lib/admin/site-view";
import type { Right } from "@/lib/model/access/roles";
import { localeName } from "@/lib/model/localization/display";

const SiteContext = createContext<SiteView | undefined>(undefined);

export function SiteProvider({ site, children }: { site: SiteView; children: ReactNode }): ReactNode {
  return <SiteContext value={site}>{children}</SiteContext>;
}

export interface Site extends SiteView {
  /** Decides only what is offered. The server checks again. */
  can: (right: Right, resource?: string) => boolean;
  /** With no locale named, the global one. */
  canEditLocale: (code?: string) => boolean;
  localeName: (code: string) => string;
  /** For a tag or a column's head: "Japanese", "German (CH)". */
  briefLocaleName: (code: string) => string;
  /** A market's time zone. */
  zoneOf: (code: string) => string;
  /** Where a market's site begins, if that is on a front end. */
  homeOf: (code: string) => string | undefined;
  resource: (name: string) => ResourceView;
}

export function useSite(): Site {
  const site = use(SiteContext);
  const language = useLocale();
  if (!site) throw new Error("useSite needs a SiteProvider above it.");
  return {
    ...site,
    can: (right, resource) =>
      (resource ? site.resources.find(({ name }) => name === resource) : site.user)?.rights.includes(right) ?? false,
    canEditLocale: (code = site.globalLocale) =>
      site.locales.some((locale) => locale.code === code && locale.isEditable),
    localeName: (code) => site.locales.find((locale) => locale.code === code)?.name ?? localeName(code, language),
    briefLocaleName: (code) =>
      site.locales.find((locale) => locale.code === code)?.briefName ?? localeName(code, language),
    zoneOf: (code) => site.locales.find((locale) => locale.code === code)?.zone ?? site.timeZone,
    homeOf: (code) => site.locales.find((locale) => locale.code === code)?.home,
    resource: (name) => {
      const resource = site.resources.find((other) => other.name === name);
      if (!resource) throw new Error(`There is no resource "${name}".`);
      return resource;
    },
  };
}

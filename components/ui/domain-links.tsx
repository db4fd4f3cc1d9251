"use client";
import { type ReactNode, useMemo } from "react";
import { hrefFrom, linkFrom, type Place, withLocale } from "@/lib/base/domains/addresses";
import { type Links, LinksContext } from "./links-context";

export interface Props {
  place: Place;
  locale: string;
  children: ReactNode;
}

export function DomainLinks({ place, locale, children }: Props): ReactNode {
  const links = useMemo(
    (): Links => ({
      forRouter: (path) => linkFrom(place, path, locale),
      forBrowser: (path) => hrefFrom(place, path, locale),
      pathOf: (pathname) => withLocale(place, pathname, locale),
    }),
    [place, locale],
  );
  return <LinksContext value={links}>{children}</LinksContext>;
}

"use client";
import { usePathname } from "next/navigation";
import { createContext, use } from "react";
import { withBase } from "@/lib/base/network/mount-paths";

/** How the page's paths and addresses turn into each other. Only a site with domains has it. */
export interface Links {
  /** For Next's `Link`, which adds the base. */
  forRouter: (path: string) => string;
  forBrowser: (path: string) => string;
  pathOf: (pathname: string) => string;
}

export const LinksContext = createContext<Links | undefined>(undefined);

/** Gives the `href` of a plain link or a form, for a path such as `/de-DE/books`. */
export const useLinkTo = (): ((path: string) => string) => use(LinksContext)?.forBrowser ?? withBase;

/** The page's path with its locale in front, also on a domain whose addresses leave that out. */
export function usePagePath(): string {
  const pathname = usePathname();
  return use(LinksContext)?.pathOf(pathname) ?? pathname;
}

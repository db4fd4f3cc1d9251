"use client";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { withQuery } from "@/lib/admin/paths";
import { Tabs } from "../../ui/tabs";
import { useSite } from "../site-context";
import { useAdminPath } from "./use-admin-path";
import { useMenuGroups } from "./use-menu-groups";

/** Leads to the screens that share this one's entry in the sidebar. */
export function SectionTabs(): ReactNode {
  const pathname = useAdminPath();
  const wanted = useSearchParams().get("locale");
  const locale = useSite().locales.find(({ code }) => code === wanted)?.code;
  const entry = useMenuGroups()
    .flatMap(({ entries }) => entries)
    .find(({ screens }) => screens.length > 1 && screens.some(({ path }) => path === pathname));
  const tabs = entry?.screens.map(({ path, label }) => ({
    href: withQuery(path, { locale }),
    isCurrent: path === pathname,
    content: label,
  }));
  return entry && tabs && <Tabs label={entry.label} tabs={tabs} />;
}

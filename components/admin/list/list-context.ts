import { createContext, use } from "react";
import type { ListView } from "@/lib/admin/list-view";
import type { ResourceView } from "@/lib/admin/site-view";
import type { VersionsView } from "@/lib/admin/versions-view";
import type { QueryState } from "./use-query-state";

export interface List {
  resource: ResourceView;
  view: ListView;
  query: QueryState;
  /** The record whose versions panel is open. */
  versions: VersionsView | undefined;
}

/** Cells take what changes from here, so that the columns can stay the same and a cell keeps its focus. */
export const ListContext = createContext<List | undefined>(undefined);

export function useList(): List {
  const list = use(ListContext);
  if (!list) throw new Error("A cell needs a ListContext above it.");
  return list;
}

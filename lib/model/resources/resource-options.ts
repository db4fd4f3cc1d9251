/** The whole list, or a change to what it is so far. */
export type NameList<Name> = readonly Name[] | { add?: readonly Name[]; before?: Name; remove?: readonly Name[] };

export interface Section<Name = string> {
  title: string;
  help?: string;
  fields: readonly Name[];
}

export const VIEWS = ["index", "show", "new", "edit"] as const;

export type ViewName = (typeof VIEWS)[number];

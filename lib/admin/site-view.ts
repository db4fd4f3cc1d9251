import type { Right } from "../model/access/roles";
import type { ViewName } from "../model/resources/resource-options";
import type { CustomAction, Recipe, Resource } from "../model/types";

interface Named {
  name: string;
  label: string;
}

export type ActionView = Omit<CustomAction, "run" | "right"> & { mayWrite: boolean };

/** A resource as plain data, from which the browser generates its screens. */
export type ResourceView = Pick<
  Resource,
  | "name"
  | "tableName"
  | "label"
  | "singularLabel"
  | "traits"
  | "fields"
  | "tied"
  | "publishingFields"
  | "titleField"
  | "createInAnyLocale"
  | "isSingle"
  | "needsApproval"
> & {
  rights: Right[];
  isExternal: boolean;
  isTree: boolean;
  computed: Named[];
  admin: Pick<Resource["admin"], ViewName | "filters" | "sections" | "group" | "opens" | "whenFilled"> & {
    scopes: Named[];
  };
  /** Those that the user may run. */
  actions: ActionView[];
  recipes: Omit<Recipe, "change">[];
};

/** The site as far as the signed-in user may see it. */
export interface SiteView {
  name: string;
  locales: {
    code: string;
    name: string;
    briefName: string;
    zone: string;
    isEditable: boolean;
    mayPreview: boolean;
    /** Where its site begins, if that is on a front end. */
    home?: string;
  }[];
  frontEnds: readonly string[];
  globalLocale: string;
  firstVersion: string;
  adminLocales: readonly string[];
  timeZone: string;
  messagesNeedApproval: boolean;
  /** Whether machine translation is set up. */
  hasEngine: boolean;
  resources: ResourceView[];
  /** The plugins' pages that the user may open. */
  pages: (Named & { group: string | undefined })[];
  user: {
    id: string;
    name: string;
    email: string | undefined;
    language: string | undefined;
    role: string;
    rights: Right[];
    maySharePreviews: boolean;
  };
}

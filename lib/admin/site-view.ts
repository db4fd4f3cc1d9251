import type { Right } from "../access/roles";
import type { Resource } from "../resources/resource";

/** A resource as plain data, from which the browser generates its screens. */
export type ResourceView = Pick<
  Resource,
  "name" | "label" | "singularLabel" | "traits" | "fields" | "publishingFields" | "titleField" | "createInAnyLocale"
> & { rights: Right[] };

/** The site as far as the signed-in user may see it. */
export interface SiteView {
  name: string;
  locales: { code: string; name: string; isEditable: boolean; mayPreview: boolean }[];
  globalLocale: string;
  adminLocales: readonly string[];
  timeZone: string;
  resources: ResourceView[];
  user: {
    name: string;
    email: string | undefined;
    language: string | undefined;
    role: string;
    rights: Right[];
    maySharePreviews: boolean;
  };
}

import type { Right } from "../access/roles";
import type { Resource } from "../resources/resource";

/** The language of the admin's own words, which is apart from the locale of the content. */
export const ADMIN_LOCALE = "en-US";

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
  timeZone: string;
  resources: ResourceView[];
  user: { name: string; email: string | undefined; role: string; rights: Right[]; maySharePreviews: boolean };
}

import type { Context } from "../access/context";
import { type Right, rightsOf } from "../access/roles";
import { localeName } from "../localization/display";
import type { Resource } from "../resources/resource";

/** The language of the admin's own words, which is apart from the locale of the content. */
export const ADMIN_LOCALE = "en-US";

/** A resource as plain data, from which the browser generates its screens. */
export type ResourceView = Pick<
  Resource,
  "name" | "label" | "singularLabel" | "traits" | "fields" | "publishingFields" | "titleField"
>;

export interface SiteView {
  name: string;
  locales: { code: string; name: string }[];
  globalLocale: string;
  timeZone: string;
  resources: ResourceView[];
  user: { name: string; role: string; rights: readonly Right[] };
}

export function resourceView(resource: Resource): ResourceView {
  const { name, label, singularLabel, traits, fields, publishingFields, titleField } = resource;
  return { name, label, singularLabel, traits, fields, publishingFields, titleField };
}

export function siteView({ config, actor }: Context): SiteView {
  return {
    name: config.name,
    locales: config.locales.map((code) => ({ code, name: localeName(code, ADMIN_LOCALE) })),
    globalLocale: config.globalLocale,
    timeZone: config.timeZone,
    resources: config.resources.map(resourceView),
    user: { name: actor.name, role: actor.role, rights: rightsOf(actor.role) },
  };
}

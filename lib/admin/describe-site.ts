import { can, type Context, roleOf } from "../access/context";
import { canEditLocale, viewableLocales } from "../access/locale-rights";
import { RIGHTS } from "../access/roles";
import { canPreview, canSharePreviews, seenResource, seenResources } from "../access/seen";
import { localeName } from "../localization/display";
import { humanize } from "../resources/field";
import type { Resource } from "../resources/resource";
import { ADMIN_LOCALE, type ResourceView, type SiteView } from "./site-view";

export function resourceView(context: Context, resource: Resource): ResourceView {
  const { name, label, singularLabel, traits, fields, publishingFields, titleField, createInAnyLocale } = seenResource(
    context,
    resource,
  );
  const rights = RIGHTS.filter((right) => can(context, right, resource));
  return { name, label, singularLabel, traits, fields, publishingFields, titleField, createInAnyLocale, rights };
}

export function siteView(context: Context): SiteView {
  const { config, actor } = context;
  return {
    name: config.name,
    locales: viewableLocales(context).map((code) => ({
      code,
      name: localeName(code, ADMIN_LOCALE),
      isEditable: canEditLocale(context, code),
      mayPreview: canPreview(context, code),
    })),
    globalLocale: config.globalLocale,
    timeZone: config.timeZone,
    resources: can(context, "read") ? seenResources(context).map((resource) => resourceView(context, resource)) : [],
    user: {
      name: actor.name,
      email: actor.email,
      role: roleOf(context).label ?? humanize(actor.role),
      rights: RIGHTS.filter((right) => can(context, right)),
      maySharePreviews: canSharePreviews(context),
    },
  };
}

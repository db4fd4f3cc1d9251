import { can, type Context, roleOf } from "../access/context";
import { canEditLocale, viewableLocales } from "../access/locale-rights";
import { RIGHTS } from "../access/roles";
import { canPreview, canSharePreviews, seenResource, seenResources } from "../access/seen";
import { localeName } from "../localization/display";
import { type Field, humanize } from "../resources/field";
import type { Resource } from "../resources/resource";
import type { ResourceView, SiteView } from "./site-view";
import { wordingOf } from "./wording";

export function resourceView(context: Context, resource: Resource): ResourceView {
  const seen = seenResource(context, resource);
  const { name, traits, titleField, createInAnyLocale } = seen;
  const { label } = wordingOf(context);
  const labelled = (field: Field): Field => ({
    ...field,
    label: label(field.label),
    help: field.help && label(field.help),
  });
  return {
    ...{ name, traits, titleField, createInAnyLocale },
    label: label(seen.label),
    singularLabel: label(seen.singularLabel),
    fields: seen.fields.map(labelled),
    publishingFields: seen.publishingFields.map(labelled),
    rights: RIGHTS.filter((right) => can(context, right, resource)),
  };
}

export function siteView(context: Context): SiteView {
  const { config, actor } = context;
  const { language, label } = wordingOf(context);
  return {
    name: config.name,
    locales: viewableLocales(context).map((code) => ({
      code,
      name: localeName(code, language),
      isEditable: canEditLocale(context, code),
      mayPreview: canPreview(context, code),
    })),
    globalLocale: config.globalLocale,
    adminLocales: config.adminLocales,
    timeZone: config.timeZone,
    resources: can(context, "read") ? seenResources(context).map((resource) => resourceView(context, resource)) : [],
    user: {
      name: actor.name,
      email: actor.email,
      language: actor.language ?? undefined,
      role: label(roleOf(context).label ?? humanize(actor.role)),
      rights: RIGHTS.filter((right) => can(context, right)),
      maySharePreviews: canSharePreviews(context),
    },
  };
}

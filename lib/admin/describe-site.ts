import { frontEndHome } from "../features/addresses/front-end-home";
import { translationEngines } from "../features/machine-translation/engines/choose-engine";
import { can, roleOf } from "../model/access/context";
import { canEditLocale, viewableLocales } from "../model/access/locale-rights";
import { RIGHTS } from "../model/access/roles";
import { canPreview, canSharePreviews, seenResource, seenResources } from "../model/access/seen";
import { wordingOf } from "../model/access/wording";
import { seenComputed } from "../model/fields/computed";
import { holdsItems } from "../model/fields/group/items";
import { briefLocaleName, localeName } from "../model/localization/display";
import { marketOf } from "../model/localization/markets";
import { type Field, humanize } from "../model/resources/field";
import { findField } from "../model/resources/fields-of";
import type { Context, PluginPage, Resource } from "../model/types";
import type { ResourceView, SiteView } from "./site-view";

type Label = (text: string) => string;

const labelled = <Item extends { label: string; help?: string }>(label: Label, item: Item): Item => ({
  ...item,
  label: label(item.label),
  help: item.help && label(item.help),
});

function fieldView(label: Label, field: Field): Field {
  const view = labelled(label, field);
  const viewsOf = (fields: readonly Field[]): Field[] => fields.map((inner) => fieldView(label, inner));
  if (holdsItems(view)) {
    const blockTypes = view.blockTypes?.map((type) => ({ ...labelled(label, type), fields: viewsOf(type.fields) }));
    return { ...view, fields: viewsOf(view.fields), blockTypes };
  }
  if (!("optionLabels" in view) || !view.optionLabels) return view;
  return {
    ...view,
    optionLabels: Object.fromEntries(
      Object.entries(view.optionLabels).map(([option, words]) => [option, label(words)]),
    ),
  };
}

export function resourceView(context: Context, resource: Resource): ResourceView {
  const seen = seenResource(context, resource);
  const { name, tableName, traits, titleField, createInAnyLocale, isSingle } = seen;
  const { index, show, edit, filters, opens, group, sections, scopes } = seen.admin;
  const { label } = wordingOf(context);
  const viewsOf = (fields: readonly Field[]): Field[] => fields.map((field) => fieldView(label, field));
  const named = (item: { name: string; label: string }): { name: string; label: string } => ({
    name: item.name,
    label: label(item.label),
  });
  return {
    ...{ name, tableName, traits, titleField, createInAnyLocale, isSingle, isExternal: seen.source !== undefined },
    needsApproval: seen.needsApproval,
    isTree: seen.parentField !== undefined,
    label: label(seen.label),
    singularLabel: label(seen.singularLabel),
    fields: viewsOf(seen.fields),
    tied: seen.tied.map((tie) => tie.filter((field) => findField(seen, field))),
    publishingFields: viewsOf(seen.publishingFields),
    computed: seenComputed(context, seen).map(named),
    admin: {
      ...{
        index,
        show,
        edit,
        new: seen.admin.new,
        filters,
        opens,
        whenFilled: seen.admin.whenFilled,
        group: group && label(group),
        scopes: scopes.map(named),
      },
      sections: sections.map(({ title, help, fields }) => ({ title: label(title), help: help && label(help), fields })),
    },
    actions: seen.actions
      .filter(({ right }) => can(context, right, resource))
      .map(({ on, danger, help, args, right, ...action }) => ({
        ...named(action),
        on,
        danger,
        mayWrite: right !== "read",
        help: help && label(help),
        args: viewsOf(args),
      })),
    recipes: seen.recipes.map(({ help, args, ...recipe }) => ({
      ...named(recipe),
      help: help && label(help),
      args: viewsOf(args),
    })),
    rights: RIGHTS.filter((right) => can(context, right, resource)),
  };
}

/** By name, the later plugin's winning. */
export function pluginPages({ config }: Pick<Context, "config">): Map<string, PluginPage> {
  return new Map(config.allPlugins.flatMap(({ pages = {} }) => Object.entries(pages)));
}

export function siteView(context: Context): SiteView {
  const { config, actor } = context;
  const { language, label } = wordingOf(context);
  return {
    name: config.name,
    locales: viewableLocales(context).map((code) => ({
      code,
      name: localeName(code, language),
      briefName: briefLocaleName(code, language, config.locales),
      zone: marketOf(config, code).zone,
      isEditable: canEditLocale(context, code),
      mayPreview: canPreview(context, code),
      home: frontEndHome(config, code),
    })),
    frontEnds: config.frontEnds,
    globalLocale: config.globalLocale,
    firstVersion: config.firstVersion,
    adminLocales: config.adminLocales,
    timeZone: config.timeZone,
    messagesNeedApproval: config.messages.approval ?? false,
    hasEngine: translationEngines(context).length > 0,
    resources: can(context, "read") ? seenResources(context).map((resource) => resourceView(context, resource)) : [],
    pages: [...pluginPages(context)]
      .filter(([, { right = "read" }]) => can(context, right))
      .map(([name, page]) => ({ name, label: label(page.label), group: page.group && label(page.group) })),
    user: {
      id: actor.id,
      name: actor.name,
      email: actor.email,
      language: actor.language ?? undefined,
      role: label(roleOf(context).label ?? humanize(actor.role)),
      rights: RIGHTS.filter((right) => can(context, right)),
      maySharePreviews: canSharePreviews(context),
    },
  };
}

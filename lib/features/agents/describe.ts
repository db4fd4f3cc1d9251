import { type Paging, slicePage } from "../../content/reads/paging";
import { relationsByPath } from "../../content/reads/related";
import { can } from "../../model/access/context";
import { canEditLocale, viewableLocales } from "../../model/access/locale-rights";
import { RESOURCE_ACTIONS } from "../../model/access/roles";
import { seenResource, seenResources } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { fieldsObject } from "../../model/contracts/field-schemas";
import { marketOf } from "../../model/localization/markets";
import { editableFields, namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";

function ofResource(context: Context, resource: Resource): object {
  const { name, label, titleField, traits, needsApproval, recipes } = resource;
  return {
    ...{ name, label, titleField, needsApproval },
    traits: Object.entries(traits).flatMap(([trait, isThere]) => (isThere ? trait : [])),
    rights: RESOURCE_ACTIONS.filter((right) => can(context, right, resource)),
    recipes: recipes.map((recipe) => recipe.name),
  };
}

export function describeResource(context: Context, given: Resource): object {
  const { config } = context;
  const resource = seenResource(context, given);
  return {
    ...ofResource(context, resource),
    values: fieldsObject(config, editableFields(resource), "written"),
    readOnly: namesOf(resource.fields.filter(({ readOnly }) => readOnly)),
    related: Object.fromEntries(
      relationsByPath(resource.fields).map(({ path, field }) => [path, resourceOfTable(config, field.table).name]),
    ),
    recipes: resource.recipes.map(({ name, label, help, args }) => ({
      name,
      label,
      help,
      args: fieldsObject(config, args, "written"),
    })),
  };
}

export async function describeSite(context: Context, paging: Paging): Promise<object> {
  const { config, actor } = context;
  const { items, hasNext } = await slicePage({ limit: 50, ...paging }, seenResources(context));
  return {
    ...{ name: config.name, now: context.now(), timeZone: config.timeZone },
    ...{ globalLocale: config.globalLocale, firstVersion: config.firstVersion },
    token: { name: actor.name, role: actor.role },
    locales: viewableLocales(context).map((code) => {
      const { zone, chain } = marketOf(config, code);
      return { code, timeZone: zone, fallsBackTo: chain.slice(1), mayEdit: canEditLocale(context, code) };
    }),
    resources: items.map((resource) => ofResource(context, resource)),
    hasNext,
  };
}

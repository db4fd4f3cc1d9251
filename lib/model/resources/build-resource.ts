import { getTableName } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import type { Values } from "../../schema/row";
import { tableInfo } from "../../schema/table-info";
import type { TraitName } from "../../schema/traits";
import type { FieldOptions } from "../fields/field-options";
import { holdsBlocks, holdsItems, itemFields } from "../fields/group/items";
import { type FieldRegistry, inferField, mergeFieldOptions, settledOptions } from "../fields/infer-field";
import type { Resource, ResourceDefinition, ResourceOptions, Validator } from "../types";
import { buildAction } from "./action";
import { checkResource } from "./check-resource";
import { type Field, filterKindOf, humanize, isSortable } from "./field";
import { namesOf } from "./fields-of";
import { buildRecipe } from "./recipe";
import type { NameList } from "./resource-options";
import { treeValidator } from "./tree-validator";

/** With their labels. */
const PUBLISHING_FIELDS: Record<TraitName, Record<string, string>> = {
  visible: { publishReady: "Ready" },
  schedule: { scheduledStartAt: "Start", scheduledEndAt: "End", eventId: "Event" },
  version: {},
  locale: { withheld: "Withheld" },
};

const NO_PLUGINS: FieldRegistry = { fieldTypes: new Map(), fieldDefaults: [] };

function applyList(names: readonly string[], change: NameList<string> | undefined): readonly string[] {
  if (!change || "length" in change) return change ?? names;
  const { add = [], remove = [], before } = change;
  const kept = names.filter((name) => !remove.includes(name) && !add.includes(name));
  return kept.toSpliced(before !== undefined && kept.includes(before) ? kept.indexOf(before) : kept.length, 0, ...add);
}

/** A later entry merges over an earlier one of its name, and `false` takes that away. */
function mergeNamed<Entry extends object>(
  layers: readonly (Record<string, Entry | false> | undefined)[],
): [string, Entry][] {
  const merged = new Map<string, Entry>();
  for (const [name, entry] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    if (entry) merged.set(name, { ...merged.get(name), ...entry });
    else merged.delete(name);
  }
  return [...merged];
}

/** An amount means nothing without its currency. */
function currencyTie({ name, custom, config, synced }: Field, fields: readonly Field[]): string[][] {
  const currency = fields.find((field) => custom === "money" && field.name === config?.currencyField);
  return currency?.synced === synced ? [[name, currency.name]] : [];
}

/** Sets that have a field in common are one set. */
function joinTies(ties: readonly (readonly string[])[]): string[][] {
  return ties.reduce<string[][]>((joined, tie) => {
    const met = joined.filter((set) => set.some((name) => tie.includes(name)));
    return [...joined.filter((set) => !met.includes(set)), unique([...met.flat(), ...tie])];
  }, []);
}

function fieldValidator(field: Field, { validate, fields: options = {} }: FieldOptions): Validator {
  const { name } = field;
  return async (row, context) => {
    const value = row[name];
    if (value === null || value === undefined) return;
    for (const item of holdsItems(field) ? (value as Values[]) : []) {
      const ofItem = holdsBlocks(field) ? options[String(item.type)] : { fields: options };
      for (const inner of itemFields(field, item).filter((one) => validates(ofItem?.fields?.[one.name]))) {
        const found = await fieldValidator(inner, ofItem?.fields?.[inner.name] ?? {})(item, context);
        const [problem] = Object.values(found ?? {}).filter(Boolean);
        if (problem) return { [name]: problem };
      }
      const problem = await ofItem?.validate?.(item as never);
      if (problem) return { [name]: problem };
    }
    return { [name]: await validate?.(value as never) };
  };
}

const validates = ({ validate, fields = {} }: FieldOptions = {}): boolean =>
  Boolean(validate) || Object.values(fields).some(validates);

/** Of several layers of options, the later merges over the earlier. Validators, checks and hooks add up. */
export function buildResource(
  registry: FieldRegistry,
  definition: ResourceDefinition,
  layers: readonly ResourceOptions[],
): Resource {
  const { table } = definition;
  const info = tableInfo(table);
  const tableName = getTableName(table);
  const options: ResourceOptions = Object.assign({}, ...layers);
  const admin: NonNullable<ResourceOptions["admin"]> = Object.assign({}, ...layers.map((layer) => layer.admin));
  const list = (
    initial: readonly string[],
    pick: (layer: ResourceOptions) => NameList<string> | undefined,
  ): readonly string[] => layers.map(pick).reduce(applyList, initial);
  const optionsOf = (field: string): FieldOptions =>
    layers.map((layer) => layer.fields?.[field]).reduce<FieldOptions>(mergeFieldOptions, {});

  const fields = info.fields.map((field) => inferField(registry, table, field, optionsOf(field)));
  const computed = mergeNamed(layers.map((layer) => layer.computed)).map(([name, own]) => ({
    ...own,
    name,
    label: own.label ?? humanize(name),
  }));
  const titleField = options.titleField ?? fields.find(({ type }) => type === "text")?.name ?? "id";
  const searchFields = list([titleField], (layer) => layer.search);
  const everything = [...namesOf(fields), ...computed.map((other) => other.name)];
  const short = fields.filter((field) => field.name !== titleField && (isSortable(field) || field.type === "relation"));
  const { name = tableName, label = humanize(name), single = false } = options;
  const has = (trait: TraitName): boolean => info.traits.includes(trait);

  for (const field of fields.filter(({ custom }) => custom === "slug"))
    field.config = { from: titleField, ...field.config };

  const resource: Resource = {
    ...{ table, options: definition.options, tableName, name, label, fields, computed, titleField, searchFields },
    tied: joinTies([
      ...layers.flatMap((layer) => layer.tied ?? []),
      ...fields.flatMap((field) => currencyTie(field, fields)),
    ]),
    singularLabel: options.singularLabel ?? (single ? label : label.replace(/ies$/, "y").replace(/(?<!s)s$/, "")),
    traits: { visible: has("visible"), schedule: has("schedule"), version: has("version"), locale: has("locale") },
    publishingFields: info.traits
      .flatMap((trait) => Object.entries(PUBLISHING_FIELDS[trait]))
      .map(([field, words]) => inferField(NO_PLUGINS, table, field, { label: words })),
    slugField: fields.find(({ custom }) => custom === "slug")?.name,
    parentField: options.tree,
    holdsRedirects: options.holdsRedirects ?? false,
    admin: {
      index: list(namesOf(short).slice(0, 4), (layer) => layer.admin?.index),
      show: list(everything, (layer) => layer.admin?.show),
      new: list(namesOf(fields), (layer) => layer.admin?.new),
      edit: list(everything, (layer) => layer.admin?.edit),
      searchFields: list(searchFields, (layer) => layer.admin?.search),
      filters: list(namesOf(fields.filter(filterKindOf)), (layer) => layer.admin?.filters),
      sections: admin.sections ?? [],
      scopes: mergeNamed(layers.map((layer) => layer.admin?.scopes)).map(([key, scope]) => ({
        ...scope,
        name: key,
        label: scope.label ?? humanize(key),
      })),
      sort: admin.sort ?? titleField,
      group: admin.group,
      opens: admin.opens ?? "edit",
      picture: admin.picture,
      whenFilled: admin.whenFilled ?? [],
    },
    actions: mergeNamed(layers.map((layer) => layer.actions)).map(([key, action]) =>
      buildAction(registry, `${name}.${key}`, key, action),
    ),
    recipes: mergeNamed(layers.map((layer) => layer.recipes)).map(([key, recipe]) =>
      buildRecipe(registry, `${name}.${key}`, key, recipe),
    ),
    checks: layers.flatMap((layer) => layer.check ?? []),
    validators: [
      ...fields
        .map((field) => [field, settledOptions(registry, table, field.name, optionsOf(field.name))] as const)
        .flatMap(([field, own]) => (validates(own) ? fieldValidator(field, own) : [])),
      ...(options.tree ? [treeValidator(table, options.tree)] : []),
      ...layers.flatMap((layer) => layer.validate ?? []),
    ],
    hooks: layers.flatMap((layer) => layer.hooks ?? []),
    isSingle: single,
    needsApproval: options.approval ?? false,
    source: options.source,
    createInAnyLocale: info.createInAnyLocale,
    sitePath: options.sitePath,
  };
  checkResource(
    resource,
    layers.flatMap((layer) => Object.keys(layer.fields ?? {})),
  );
  return resource;
}

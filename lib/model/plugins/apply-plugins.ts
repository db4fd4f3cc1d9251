import { getTableName } from "drizzle-orm";
import type { FieldRegistry } from "../fields/infer-field";
import { buildResource } from "../resources/build-resource";
import type { Plugin, Resource, ResourceDefinition } from "../types";

export function fieldRegistry(plugins: readonly Plugin[]): FieldRegistry {
  return {
    fieldTypes: new Map(plugins.flatMap(({ fieldTypes = {} }) => Object.entries(fieldTypes))),
    fieldDefaults: plugins.map(({ fieldDefaults = {} }) => fieldDefaults),
  };
}

export function configureResource(plugins: readonly Plugin[], { table, options }: ResourceDefinition): Resource {
  const registry = fieldRegistry(plugins);
  const name = options.name ?? getTableName(table);
  const layers = [...plugins.flatMap((plugin) => plugin.beforeDefaults?.({ table, options, name }) || []), options];
  let resource = buildResource(registry, { table, options }, layers);
  for (const plugin of plugins) {
    const later = plugin.afterDefaults?.(resource);
    if (!later) continue;
    layers.push(later);
    resource = buildResource(registry, { table, options }, layers);
  }
  return resource;
}

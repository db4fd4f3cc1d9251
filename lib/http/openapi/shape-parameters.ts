// `include` and `fields`, whose values are paths through relations.
import { unique } from "../../base/collections/group-by";
import { MAX_INCLUDE_DEPTH, relationsByPath } from "../../content/reads/related";
import { choice, type JsonSchema, listOf, noted, type Schemas, TEXT } from "../../model/contracts/json-schema";
import { placeSchemas } from "../../model/contracts/resource-schemas";
import { namesOf } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";

/** Paths multiply where relations form a cycle. Beyond this, a list of them helps nobody. */
const MAX_LISTED = 300;

interface Reached {
  path: string;
  resource: Resource;
}

function reachable(resources: readonly Resource[], from: Resource, depth = MAX_INCLUDE_DEPTH): Reached[] {
  if (depth === 0) return [];
  return relationsByPath(from.fields).flatMap(({ path: name, field: { table } }) =>
    resources
      .filter(({ tableName }) => tableName === table)
      .flatMap((resource) => [
        { path: name, resource },
        ...reachable(resources, resource, depth - 1).map((inner) => ({ ...inner, path: `${name}.${inner.path}` })),
      ]),
  );
}

const propertiesOf = (resource: Resource): string[] => [
  "id",
  ...namesOf(resource.fields),
  ...Object.keys(placeSchemas(resource)),
];

const pathList = (paths: readonly string[]): JsonSchema =>
  listOf(paths.length > MAX_LISTED ? TEXT : choice(unique(paths)));

export function shapeParameters(resources: readonly Resource[], resource: Resource): Schemas {
  const reached = reachable(resources, resource);
  const inner = reached.flatMap(({ path, resource: target }) => propertiesOf(target).map((name) => `${path}.${name}`));
  const include = noted(
    pathList(reached.map(({ path }) => path)),
    `Related records in place of their ids, up to ${MAX_INCLUDE_DEPTH} levels deep.`,
  );
  return {
    ...(reached.length > 0 && { include }),
    fields: noted(
      pathList([...propertiesOf(resource), ...inner]),
      `Only these properties, and \`id\`.${inner.length > 0 ? " A name with a dot needs its relation in `include`." : ""}`,
    ),
  };
}

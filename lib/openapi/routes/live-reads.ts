import type { Config } from "../../config/config";
import { sortableFields } from "../../content/list-query";
import { MAX_SORT_KEYS } from "../../delivery/query-parameters";
import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { filterParameters } from "../filter-parameters";
import { choice, FLAG, ID, INSTANT, itemOf, listOf, noted, object, ref, type Schemas, TEXT } from "../json-schema";
import { LOCALE, PAGING } from "../parameters";
import { schemaOf } from "../resource-schemas";
import { shapeParameters } from "../shape-parameters";

const PREVIEWS: Schemas = {
  at: noted(INSTANT, "Reads at another instant. Needs a token."),
  includeDrafts: noted(FLAG, "Reads as if all drafts were published. Needs a token."),
  ignoreReady: noted(FLAG, "Reads as if all rows were ready. Needs a token."),
};

function listParameters(resource: Resource): Schemas {
  const keys = sortableFields(resource).flatMap((name) => [name, `-${name}`]);
  const cursor = noted(TEXT, "In place of `page`: `start`, then each answer's `meta.nextCursor`.");
  return {
    ...PAGING,
    ...(!resource.source && { cursor }),
    sort: noted(listOf(choice(keys), { maxItems: MAX_SORT_KEYS }), "A minus descends. Empty values come last."),
    q: noted(
      { ...TEXT, maxLength: 200 },
      `Text in ${resource.searchFields.join(" or ")}, whatever its case and accents.`,
    ),
    total: noted(FLAG, "Adds `meta.total`."),
  };
}

export function describeLiveReads(config: Config, resource: Resource, resources: readonly Resource[]): Descriptions {
  const { name } = resource;
  const item = schemaOf(resource, "Item");
  const shape = shapeParameters(resources, resource);
  const one = { query: { ...LOCALE, ...shape, ...PREVIEWS }, answers: { 200: itemOf(item) } };
  return {
    [name]: {
      GET: {
        id: `${name}.list`,
        summary: "List live records",
        description:
          "All filters must hold. An empty value finds empty fields, and a list matches a value that it holds.",
        query: { ...LOCALE, ...listParameters(resource), ...shape, ...filterParameters(config, resource), ...PREVIEWS },
        answers: { 200: object({ data: listOf(item), meta: ref("LivePage") }) },
      },
    },
    [`${name}/:id`]: { GET: { id: `${name}.get`, summary: "Get a live record", path: { id: ID }, ...one } },
    ...(resource.slugField && {
      [`${name}/by-slug/:slug`]: { GET: { id: `${name}.getBySlug`, summary: "Get a live record by slug", ...one } },
    }),
  };
}

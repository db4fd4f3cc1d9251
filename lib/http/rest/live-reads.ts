import { z } from "zod";
import { internalPath, publicAddress } from "../../base/domains/addresses";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { cursorAfter } from "../../content/reads/cursor";
import { sortableFields } from "../../content/reads/list-query";
import { pagingInput } from "../../content/reads/paging";
import { MAX_LIST_VALUES, parseFilters } from "../../content/reads/parse-filters";
import { countRows, listRows, type Selection } from "../../content/reads/read";
import { recordAddresses } from "../../content/reads/resolve-texts";
import { addressSchema, localeOfAddress, lookUpAddress } from "../../features/addresses/look-up";
import { publicly } from "../../features/addresses/publicly";
import { requireRight } from "../../model/access/context";
import { requireViewLocale } from "../../model/access/locale-rights";
import { deliveredResource } from "../../model/access/seen";
import { requireResource } from "../../model/config/find-resource";
import { choice, listOf, noted, object, ref, type Schemas, TEXT } from "../../model/contracts/json-schema";
import { schemaOf } from "../../model/contracts/resource-schemas";
import { byId, flag, LOCALE, text, values } from "../../model/contracts/schemas";
import { slugSpellings } from "../../model/fields/slug/slugify";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema, instantSchema, textSchema } from "../../model/resources/value-schemas";
import type { ReadCall, Resource, Site } from "../../model/types";
import { parseId, type Values } from "../../schema/row";
import { filterParameters } from "../openapi/filter-parameters";
import { shapeParameters } from "../openapi/shape-parameters";
import { asPreviewed, previewModes } from "./previewing";
import { queryReader } from "./query-parameters";
import { authenticated, type OwnRoute } from "./route";
import { itemSerializer } from "./serialize";

const MAX_SORT_KEYS = 5;

export const PREVIEWS = {
  at: instantSchema.optional().describe("Reads at another instant. Needs a token."),
  includeDrafts: flag.optional().describe("Reads as if all drafts were published. Needs a token."),
  ignoreReady: flag.optional().describe("Reads as if all rows were ready. Needs a token."),
};
const ofOne = z.object({ ...LOCALE, ...PREVIEWS });
const ofList = ofOne.extend({ ...pagingInput.shape, total: flag.optional().describe("Adds `meta.total`.") });

/** The document says of these what they can be for each resource. */
const parametersSchema = ofList.extend({
  sort: z.array(text).max(MAX_SORT_KEYS, say("This can name at most 5 fields.")).optional(),
  include: z.array(text).optional(),
  fields: z.array(text).optional(),
  cursor: text.optional(),
  q: textSchema(200).optional(),
});
type Parameters = z.output<typeof parametersSchema>;

const fromQuery = queryReader(parametersSchema);
export const parseParameters = (query: URLSearchParams): Parameters => parseInput(parametersSchema, fromQuery(query));

function readParameters(resource: Resource, call: ReadCall, locale?: string): Parameters {
  for (const name of Object.keys(PREVIEWS)) {
    // Every value counts: with `at=&at=…`, the first is empty and the second is the one that is read.
    if (!call.query.getAll(name).some(Boolean)) continue;
    const context = authenticated(call);
    requireRight(context, "read", resource);
    requireViewLocale(context, resolveLocale(context.config, locale ?? parseParameters(call.query).locale));
  }
  return parseParameters(call.query);
}

const viewOf = (call: ReadCall, { locale, at, includeDrafts, ignoreReady }: Parameters): Selection => ({
  locale,
  at,
  includeDrafts,
  ignoreReady,
  ...previewModes(call, locale),
});

async function listLive(call: ReadCall, whole: Resource): Promise<object> {
  const { engine, actor } = call;
  const caller = { config: engine.config, actor };
  const resource = deliveredResource(caller, whole);
  const parameters = readParameters(resource, call);
  const { q, sort, include, page, limit, total, cursor } = parameters;
  if (cursor && page) throw invalidField("page", say("It cannot be combined with {first}.", { first: "cursor" }));
  const serialize = itemSerializer(caller, whole, parameters);
  const selection = {
    ...viewOf(call, parameters),
    search: q,
    where: parseFilters(resource, call.query, engine.config.timeZone),
  };
  const [found, count] = await Promise.all([
    listRows(engine, resource, {
      ...selection,
      orderBy: sort,
      include,
      page,
      limit,
      after: cursor === "start" ? undefined : cursor,
    }),
    total ? countRows(engine, resource, selection) : undefined,
  ]);
  const last = found.hasNext ? found.items.at(-1) : undefined;
  const locale = resolveLocale(engine.config, parameters.locale);
  const place = cursor ? { nextCursor: last ? cursorAfter(resource, sort, locale, last) : null } : { page: found.page };
  return {
    data: asPreviewed(call, resource, locale, found.items).map(serialize),
    meta: { ...place, limit: found.limit, hasNext: found.hasNext, total: count },
  };
}

/** Answers with the row of the first condition that finds one. */
async function getOne(whole: Resource, call: ReadCall, conditions: readonly Values[], notFound: Said): Promise<object> {
  const caller = { config: call.engine.config, actor: call.actor };
  const resource = deliveredResource(caller, whole);
  const parameters = readParameters(resource, call);
  const serialize = itemSerializer(caller, whole, parameters);
  for (const where of conditions) {
    const options = { ...viewOf(call, parameters), include: parameters.include, where, limit: 1 };
    const { items } = await listRows(call.engine, resource, options);
    const [row] = asPreviewed(call, resource, parameters.locale, items);
    if (row) return { data: serialize(row) };
  }
  // The same answer whether the record is unpublished or was never there.
  throw new AlmanacError("not-found", notFound);
}

function getLive(call: ReadCall, resource: Resource): Promise<object> {
  const id = parseId(call.params.id);
  const notFound = say("Nothing is live in {resource} under the id {id}.", {
    resource: resource.name,
    id: JSON.stringify(call.params.id),
  });
  return getOne(resource, call, id ? [{ id }] : [], notFound);
}

function getLiveBySlug(call: ReadCall, resource: Resource): Promise<object> {
  const conditions = slugSpellings(call.params.slug ?? "").map((slug) => ({ [resource.slugField ?? ""]: slug }));
  const notFound = say("Nothing is live in {resource} under the slug {slug}.", {
    resource: resource.name,
    slug: JSON.stringify(call.params.slug),
  });
  return getOne(resource, call, conditions, notFound);
}

function listParameters({ config, resources, resource }: Site): Schemas {
  const keys = sortableFields(resource).flatMap((name) => [name, `-${name}`]);
  const cursor = noted(TEXT, "In place of `page`: `start`, then each answer's `meta.nextCursor`.");
  const searched = resource.searchFields.join(" or ");
  return {
    ...(!resource.source && { cursor }),
    sort: noted(listOf(choice(keys), { maxItems: MAX_SORT_KEYS }), "A minus descends. Empty values come last."),
    q: noted({ ...TEXT, maxLength: 200 }, `Text in ${searched}, whatever its case and accents.`),
    ...shapeParameters(resources, resource),
    ...filterParameters(config, resource),
  };
}

const oneRecord = {
  output: values(({ resource }) => schemaOf(resource, "Item")),
  describe: ({ resources, resource }: Site) => ({ query: shapeParameters(resources, resource) }),
};

const ofAddress = ofOne.extend({
  path: textSchema(2000).describe("Such as `/de-DE/pages/ueber-uns`, or a whole address on one of the domains."),
});

async function getAddress(call: ReadCall): Promise<object> {
  const { path: asked, ...view } = parseInput(ofAddress, queryReader(ofAddress)(call.query));
  const path = internalPath(call.engine.config, asked);
  // It may lead to any resource, in any locale.
  const locale = localeOfAddress(call.engine.config, path, view.locale);
  for (const resource of call.engine.config.resources) readParameters(resource, call, locale);
  const data = await lookUpAddress(call.engine, path, { ...view, ...previewModes(call, locale) });
  if (!data) throw new AlmanacError("not-found", say("Nothing is at {path}.", { path: JSON.stringify(asked) }));
  return { data: publicly(call.engine.config, data, path) };
}

const ofAddresses = ofOne.extend({
  resource: text,
  ids: z
    .array(idSchema)
    .max(MAX_LIST_VALUES, say("This can have at most {max} items.", { max: MAX_LIST_VALUES }))
    .optional(),
});

async function getAddresses(call: ReadCall): Promise<object> {
  const { resource: name, ids = [] } = parseInput(ofAddresses, queryReader(ofAddresses)(call.query));
  const resource = requireResource(call.engine.config, name);
  const paths = await recordAddresses(call.engine, resource, ids, viewOf(call, readParameters(resource, call)));
  const addresses = [...paths].map(([id, path]) => [id, path && publicAddress(call.engine.config, path)]);
  return { data: Object.fromEntries(addresses) };
}

export const liveReads: OwnRoute[] = [
  {
    id: "addresses.list",
    http: "GET publishing/addresses",
    summary: "Get the addresses of records",
    description: "By id, for a menu or a list of links. A record that is not live, or has no page, is left out.",
    input: ofAddresses,
    output: z.record(text, text),
    read: getAddresses,
  },
  {
    id: "addresses.lookUp",
    http: "GET publishing/address",
    summary: "Look up a path",
    description: "Gives the live record that is there, or the end of its redirects.",
    input: ofAddress,
    output: addressSchema,
    read: getAddress,
  },
  {
    id: "records.list",
    http: "GET :resource",
    summary: "List live records",
    description: "All filters must hold. An empty value finds empty fields, and a list matches a value that it holds.",
    input: ofList,
    describe: (site) => ({
      query: listParameters(site),
      answers: { 200: object({ data: listOf(schemaOf(site.resource, "Item")), meta: ref("LivePage") }) },
    }),
    read: listLive,
  },
  {
    id: "records.getBySlug",
    http: "GET :resource/by-slug/:slug",
    summary: "Get a live record by slug",
    resources: ({ slugField }) => Boolean(slugField),
    input: ofOne.extend({ slug: text }),
    ...oneRecord,
    read: getLiveBySlug,
  },
  {
    id: "records.get",
    http: "GET :resource/:id",
    summary: "Get a live record",
    input: ofOne.extend(byId.shape),
    ...oneRecord,
    read: getLive,
  },
];

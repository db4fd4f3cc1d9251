import { requireRight } from "../access/context";
import { requireViewLocale } from "../access/locale-rights";
import { deliveredResource } from "../access/seen";
import { cursorAfter } from "../content/cursor";
import { parseFilters } from "../content/parse-filters";
import { countRows, listRows, type Selection } from "../content/read";
import { AlmanacError, invalidField } from "../errors/almanac-error";
import { type Said, say } from "../errors/say";
import { slugSpellings } from "../fields/slug/slugify";
import { resolveLocale } from "../localization/locales";
import type { Resource } from "../resources/resource";
import { parseId, type Values } from "../schema/row";
import { type Parameters, parseParameters } from "./query-parameters";
import { authenticated, type ReadCall } from "./route";
import { itemSerializer } from "./serialize";

const PREVIEWS = ["at", "includeDrafts", "ignoreReady"];

function readParameters(resource: Resource, call: ReadCall): Parameters {
  for (const name of PREVIEWS) {
    // Every value counts: with `at=&at=…`, the first is empty and the second is the one that is read.
    if (!call.query.getAll(name).some(Boolean)) continue;
    const context = authenticated(call);
    requireRight(context, "read", resource);
    requireViewLocale(context, resolveLocale(context.config, parseParameters(call.query).locale));
  }
  return parseParameters(call.query);
}

const viewOf = ({ locale, at, includeDrafts, ignoreReady }: Parameters): Selection => ({
  locale,
  at,
  includeDrafts,
  ignoreReady,
});

export async function listLive(whole: Resource, call: ReadCall): Promise<object> {
  const { engine, actor } = call;
  const caller = { config: engine.config, actor };
  const resource = deliveredResource(caller, whole);
  const parameters = readParameters(resource, call);
  const { q, sort, include, page, limit, total, cursor } = parameters;
  if (cursor && page) throw invalidField("page", say("It cannot be combined with {first}.", { first: "cursor" }));
  const serialize = itemSerializer(caller, whole, parameters);
  const selection = {
    ...viewOf(parameters),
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
    data: found.items.map(serialize),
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
    const options = { ...viewOf(parameters), include: parameters.include, where, limit: 1 };
    const [row] = (await listRows(call.engine, resource, options)).items;
    if (row) return { data: serialize(row) };
  }
  // The same answer whether the record is unpublished or was never there.
  throw new AlmanacError("not-found", notFound);
}

export function getLive(resource: Resource, call: ReadCall): Promise<object> {
  const id = parseId(call.params.id);
  const notFound = say("Nothing is live in {resource} under the id {id}.", {
    resource: resource.name,
    id: JSON.stringify(call.params.id),
  });
  return getOne(resource, call, id ? [{ id }] : [], notFound);
}

export function getLiveBySlug(resource: Resource, call: ReadCall): Promise<object> {
  const conditions = slugSpellings(call.params.slug ?? "").map((slug) => ({ [resource.slugField ?? ""]: slug }));
  const notFound = say("Nothing is live in {resource} under the slug {slug}.", {
    resource: resource.name,
    slug: JSON.stringify(call.params.slug),
  });
  return getOne(resource, call, conditions, notFound);
}

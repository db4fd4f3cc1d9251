import { requireRight } from "../access/context";
import { requireViewLocale } from "../access/locale-rights";
import { deliveredResource } from "../access/seen";
import { parseFilters } from "../content/parse-filters";
import { countRows, getRow, listRows } from "../content/read";
import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { resolveLocale } from "../localization/locales";
import type { Resource } from "../resources/resource";
import { parseId } from "../schema/row";
import { type Parameters, parseParameters } from "./query-parameters";
import { item, list } from "./responses";
import { authenticated, type Call } from "./route";
import { publicItem } from "./serialize";

const PREVIEWS = ["at", "includeDrafts", "ignoreReady"];

function readParameters(resource: Resource, call: Call): Parameters {
  for (const name of PREVIEWS) {
    // Every value counts: with `at=&at=…`, the first is empty and the second is the one that is read.
    if (!call.query.getAll(name).some(Boolean)) continue;
    const context = authenticated(call);
    requireRight(context, "read", resource);
    requireViewLocale(context, resolveLocale(context.config, parseParameters(call.query).locale));
  }
  return parseParameters(call.query);
}

export async function listLive(whole: Resource, call: Call): Promise<Response> {
  const { engine, actor } = call;
  const caller = { config: engine.config, actor };
  const resource = deliveredResource(caller, whole);
  const { locale, at, includeDrafts, ignoreReady, q, sort, include, page, limit, total } = readParameters(
    resource,
    call,
  );
  const selection = {
    locale,
    at,
    includeDrafts,
    ignoreReady,
    search: q,
    where: parseFilters(resource, call.query, engine.config.timeZone),
  };
  const found = await listRows(engine, resource, { ...selection, orderBy: sort, include, page, limit });
  const items = found.items.map((row) => publicItem(caller, whole, row));
  return list({ ...found, items }, total ? await countRows(engine, resource, selection) : undefined);
}

export async function getLive(whole: Resource, call: Call): Promise<Response> {
  const caller = { config: call.engine.config, actor: call.actor };
  const resource = deliveredResource(caller, whole);
  const { locale, at, includeDrafts, ignoreReady, include } = readParameters(resource, call);
  const row = await getRow(call.engine, resource, parseId(call.params.id) ?? 0, {
    locale,
    at,
    includeDrafts,
    ignoreReady,
    include,
  });
  // The same answer whether the record is unpublished or was never there.
  if (!row)
    throw new AlmanacError(
      "not-found",
      say("Nothing is live in {resource} under the id {id}.", {
        resource: resource.name,
        id: JSON.stringify(call.params.id),
      }),
    );
  return item(publicItem(caller, whole, row));
}

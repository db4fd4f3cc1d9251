import { groupBy } from "../../base/collections/group-by";
import { type AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { API_PATH } from "../../base/network/mount-paths";
import { actionOperations } from "../../features/actions/operations";
import { campaignOperations } from "../../features/campaigns/operations";
import { commentOperations } from "../../features/comments/operations";
import { draftOperations } from "../../features/drafts/operations";
import { eventOperations } from "../../features/events/operations";
import { glossaryOperations } from "../../features/glossary/operations";
import { inheritanceOperations } from "../../features/inheritance/operations";
import { mediaOperations } from "../../features/media/operations";
import { memoryOperations } from "../../features/memory/operations";
import { messageOperations } from "../../features/messages/operations";
import { planningOperations } from "../../features/planning/operations";
import { recordOperations } from "../../features/records/operations";
import { reviewOperations } from "../../features/reviews/operations";
import { translationOperations } from "../../features/translation/operations";
import { trashOperations } from "../../features/trash/operations";
import { findResource } from "../../model/config/find-resource";
import { isPerResource, placesOf } from "../../model/contracts/contract";
import { withPluginOperations } from "../../model/contracts/operation";
import type { Call, Config, Handler, Operation, Resource } from "../../model/types";
import { documentOf } from "../openapi/describe-routes";
import { liveReads } from "./live-reads";
import { messageRoutes } from "./message-routes";
import { operationHandler } from "./operation-handler";
import { type OwnRoute, publicRead, type Route } from "./route";
import { transferRoutes } from "./transfer-routes";
import { translationRoutes } from "./translation-routes";

const openApiRoute: OwnRoute = {
  id: "openapi.get",
  http: "GET openapi.json",
  tag: "OpenAPI",
  summary: "Get this document",
  description: "With a token, it has the fields that the token's role sees.",
  describe: () => ({ answers: { 200: { type: "object", additionalProperties: {} } } }),
  read: async ({ engine: { config }, actor }) => documentOf(routesOf(config), config, actor),
};

/** Of two that fit an address, the earlier answers it: `by-slug/:slug` comes before `:id/versions`. */
const BUILT_IN: readonly (Operation | OwnRoute)[] = [
  ...actionOperations,
  ...campaignOperations,
  ...liveReads,
  ...recordOperations,
  ...inheritanceOperations,
  ...eventOperations,
  ...planningOperations,
  ...commentOperations,
  ...draftOperations,
  ...reviewOperations,
  ...trashOperations,
  ...translationRoutes,
  ...translationOperations,
  ...memoryOperations,
  ...glossaryOperations,
  ...messageRoutes,
  ...messageOperations,
  ...mediaOperations,
  ...transferRoutes,
  openApiRoute,
];

/** Everything that the REST API offers, but for the plugins' plain `routes`. */
export const restOperations = (config: Config): (Operation | OwnRoute)[] =>
  withPluginOperations(config, BUILT_IN).filter(({ http }) => http);

function handlerOf(offered: Operation | OwnRoute, resource?: Resource): Handler {
  if ("run" in offered) return operationHandler(offered, resource);
  return "read" in offered
    ? publicRead((call) => offered.read(call, resource as Resource))
    : (call) => offered.handle(call, resource as Resource);
}

/** A site may have had a resource such as "reviews" before Almanac had routes of that name. Those then make way. */
function clearOfResources(config: Config, pattern: string): string {
  return findResource(config, pattern.split("/")[0] ?? "") ? `publishing/${pattern}` : pattern;
}

function operationRoutes(config: Config): Omit<Route, "parts">[] {
  const offers = restOperations(config).flatMap((contract) => {
    const { method, pattern } = placesOf(contract);
    const each = isPerResource(contract) ? config.resources.filter(contract.resources ?? Boolean) : [undefined];
    const fixed = BUILT_IN.includes(contract) ? clearOfResources(config, pattern) : pattern;
    return each.map((resource) => {
      return { contract, resource, method, pattern: resource ? pattern.replace(":resource", resource.name) : fixed };
    });
  });
  return [...groupBy(offers, ({ pattern }) => pattern)].map(([pattern, all]) => {
    const offered = [...groupBy(all, ({ method }) => method).values()].map(([first]) => first);
    const methods = offered.map(({ method, contract, resource }) => [method, handlerOf(contract, resource)]);
    return { pattern, methods: Object.fromEntries(methods), offered };
  });
}

const tables = new WeakMap<Config, Route[]>();

/** In the order in which they are tried. */
export function routesOf(config: Config): Route[] {
  const known = tables.get(config);
  if (known) return known;
  const ofPlugins = config.allPlugins
    .toReversed()
    .flatMap((plugin) =>
      Object.entries(plugin.routes ?? {}).map(([pattern, methods]) => ({ pattern, methods, plugin })),
    );
  const routes = [...ofPlugins, ...operationRoutes(config)].map((route) => ({
    ...route,
    parts: route.pattern.split("/"),
  }));
  tables.set(config, routes);
  return routes;
}

export const undecodablePath = (): AlmanacError =>
  invalidField("path", say("This holds a % that is not followed by UTF-8 in hexadecimal."));

function pathSegments(pathname: string): string[] {
  try {
    return pathname
      .slice(API_PATH.length + 1)
      .replace(/\/$/, "")
      .split("/")
      .map(decodeURIComponent);
  } catch {
    throw undecodablePath();
  }
}

export function findRoute(
  config: Config,
  pathname: string,
): { methods: Route["methods"]; params: Call["params"] } | undefined {
  const segments = pathSegments(pathname);
  const route = routesOf(config).find(
    ({ parts }) =>
      parts.length === segments.length && parts.every((part, at) => part.startsWith(":") || part === segments[at]),
  );
  return (
    route && {
      methods: route.methods,
      params: Object.fromEntries(
        route.parts.flatMap((part, at) => (part.startsWith(":") ? [[part.slice(1), segments[at]]] : [])),
      ),
    }
  );
}

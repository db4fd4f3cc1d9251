import type { Config } from "../config/config";
import { type AlmanacError, invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { API_PATH } from "../network/mount-paths";
import { actionRoutes } from "./action-routes";
import { changeRoutes } from "./change-routes";
import { contentRoutes } from "./content-routes";
import { draftListRoutes, draftRoutes } from "./draft-routes";
import { eventRoutes } from "./event-routes";
import { historyRoutes } from "./history-routes";
import { messageRoutes } from "./message-routes";
import { openApiRoutes } from "./openapi-routes";
import type { Call, Routes } from "./route";
import { transferRoutes } from "./transfer-routes";
import { translationRoutes } from "./translation-routes";
import { trashRoutes } from "./trash-routes";

export interface Route {
  pattern: string;
  parts: string[];
  methods: Routes[string];
}

const tables = new WeakMap<Config, Route[]>();

/** In the order in which they are tried. */
export function routesOf(config: Config): Route[] {
  const known = tables.get(config);
  if (known) return known;
  const routes = [
    ...config.allPlugins.toReversed().map((plugin) => plugin.routes ?? {}),
    ...[eventRoutes, messageRoutes, draftListRoutes, trashRoutes, changeRoutes, translationRoutes],
    openApiRoutes,
    ...config.resources.flatMap((resource) =>
      [actionRoutes, transferRoutes, contentRoutes, ...(resource.source ? [] : [draftRoutes, historyRoutes])].map(
        (of) => of(resource),
      ),
    ),
  ].flatMap((some) =>
    Object.entries(some).map(([pattern, methods]) => ({ pattern, parts: pattern.split("/"), methods })),
  );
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

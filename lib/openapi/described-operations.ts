import type { Config } from "../config/config";
import type { Handler } from "../delivery/route";
import { type Route, routesOf } from "../delivery/route-table";
import { humanize } from "../resources/field";
import type { Description, Descriptions, Method } from "./description";
import { type DescribedOperation, pathOf } from "./operation";

export const UNDESCRIBED = "This route does not describe itself.";

/** Whether a route answers every address that fits another pattern. */
function covers({ parts }: Route, pattern: string): boolean {
  const others = pattern.split("/");
  return parts.length === others.length && parts.every((part, at) => part.startsWith(":") || part === others[at]);
}

function genericDescription({ pattern }: Route, method: Method): Description {
  return {
    id: `${method.toLowerCase()}.${pattern.replaceAll("/", ".").replaceAll(":", "by-")}`,
    summary: `${method} ${pathOf(pattern)}`,
    description: UNDESCRIBED,
    needsToken: false,
    ...(method !== "GET" && method !== "DELETE" && { body: {}, isBodyOptional: true }),
    answers: { 200: {} },
  };
}

/** The routes decide what is there, so the document can neither lack one nor promise one that a plugin has replaced. */
export function describedOperations(config: Config, builtIn: Descriptions): DescribedOperation[] {
  const routes = routesOf(config);
  const answering = (pattern: string): Route | undefined => routes.find((route) => covers(route, pattern));
  return routes
    .filter((route) => answering(route.pattern) === route)
    .flatMap((route) => {
      const plugin = config.allPlugins.findLast(({ routes: own }) => own?.[route.pattern] === route.methods);
      const own = Object.entries(plugin ? (plugin.openapi ?? {}) : builtIn).filter(
        ([pattern]) => answering(pattern) === route,
      );
      return (Object.entries(route.methods) as [Method, Handler][]).flatMap(([method, handler]) => {
        const cases = own.flatMap(([pattern, { [method]: description }]) =>
          description ? { pattern, description } : [],
        );
        const generic = { pattern: route.pattern, description: genericDescription(route, method) };
        return (cases.length > 0 ? cases : [generic]).map(({ pattern, description }) => ({
          pattern,
          method,
          description: { tag: plugin && humanize(plugin.name), ...description },
          isCached: method === "GET" && handler.read !== undefined,
        }));
      });
    });
}

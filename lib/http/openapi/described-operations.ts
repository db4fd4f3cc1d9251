import { placesOf } from "../../model/contracts/contract";
import type { Description } from "../../model/contracts/description";
import type { Method } from "../../model/contracts/http-line";
import { humanize } from "../../model/resources/field";
import type { Handler, Site } from "../../model/types";
import type { Route } from "../rest/route";
import { describeContract } from "./describe-contract";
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

type Case = Pick<DescribedOperation, "pattern" | "description">;

function casesOf(route: Route, method: Method, site: Omit<Site, "resource">): Case[] {
  const { plugin, offered = [] } = route;
  if (plugin)
    return Object.entries(plugin.openapi ?? {}).flatMap(([pattern, { [method]: description }]) =>
      description ? { pattern, description } : [],
    );
  return offered
    .filter((offer) => offer.method === method)
    .flatMap(({ contract, resource }) => {
      const ofRoute = { ...site, resource: site.resources.find(({ name }) => name === resource?.name) } as Site;
      return (contract.cases?.(ofRoute) ?? [{}]).map((own) => ({
        pattern: placesOf({ ...contract, ...own }).pattern.replace(/^:resource/, resource?.name ?? "$&"),
        description: describeContract({ ...contract, ...own }, ofRoute),
      }));
    });
}

/** The routes decide what is there, so the document can neither lack one nor promise one that a plugin has replaced. */
export function describedOperations(routes: readonly Route[], site: Omit<Site, "resource">): DescribedOperation[] {
  const answering = (pattern: string): Route | undefined => routes.find((route) => covers(route, pattern));
  return routes
    .filter((route) => answering(route.pattern) === route)
    .flatMap((route) =>
      (Object.entries(route.methods) as [Method, Handler][]).flatMap(([method, handler]) => {
        const cases = casesOf(route, method, site).filter(({ pattern }) => answering(pattern) === route);
        const generic = { pattern: route.pattern, description: genericDescription(route, method) };
        return (cases.length > 0 ? cases : [generic]).map(({ pattern, description }) => ({
          pattern,
          method,
          description: { tag: route.plugin && humanize(route.plugin.name), ...description },
          isCached: method === "GET" && handler.read !== undefined,
        }));
      }),
    );
}

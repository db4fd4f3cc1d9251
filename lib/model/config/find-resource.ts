import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Config, Resource } from "../types";

interface Registry {
  resources: readonly Resource[];
}

export function findResource({ resources }: Registry, name: string): Resource | undefined {
  return resources.find((resource) => resource.name === name);
}

export function requireResource(registry: Registry, name: string): Resource {
  const resource = findResource(registry, name);
  if (resource) return resource;
  const known = registry.resources.map((other) => other.name).join(", ");
  throw new AlmanacError(
    "not-found",
    say("There is no resource {name}. This site has: {known}.", { name: JSON.stringify(name), known }),
  );
}

export function resourceOfTable(registry: Registry, tableName: string): Resource {
  const resource = findResourceOfTable(registry, tableName);
  if (resource) return resource;
  throw new AlmanacError("misconfigured", `The table "${tableName}" is not in the "resources" of almanac.config.ts.`);
}

/** For what was stored about a table that may have left the configuration since. */
export function findResourceOfTable({ resources }: Registry, tableName: string): Resource | undefined {
  return resources.find((resource) => resource.tableName === tableName);
}

export function scheduledResources(config: Pick<Config, "resources">): Resource[] {
  return config.resources.filter((resource) => resource.traits.schedule);
}

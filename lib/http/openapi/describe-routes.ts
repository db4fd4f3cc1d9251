import { unique } from "../../base/collections/group-by";
import { API_PATH, withBase } from "../../base/network/mount-paths";
import { deliveredResource } from "../../model/access/seen";
import { resourceSchemas } from "../../model/contracts/resource-schemas";
import type { Actor, Config } from "../../model/types";
import type { Route } from "../rest/route";
import { describedOperations } from "./described-operations";
import { operationOf, pathOf } from "./operation";
import { PROBLEM_RESPONSES } from "./responses";
import { sharedSchemas } from "./shared-schemas";

const INTRODUCTION = [
  "Reading what is live needs no token. Everything else takes one, which `almanac token create` prints.",
  "A **record** has named **versions**, and each version has a **row** for each of its locales. Writes go to rows. Reads give the row that is live in a locale at an instant.",
  "Instants are ISO 8601 with an offset, decimals are strings, and rich text is HTML. Errors are RFC 9457 problem documents.",
].join("\n\n");

export function documentOf(routes: readonly Route[], config: Config, actor?: Actor): object {
  const resources = config.resources.map((resource) => deliveredResource({ config, actor }, resource));
  const operations = describedOperations(routes, { config, resources });
  const tags = unique([
    ...resources.map(({ label }) => label),
    ...operations.flatMap(({ description }) => description.tag ?? []),
  ]);

  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operations)
    (paths[pathOf(operation.pattern)] ??= {})[operation.method.toLowerCase()] = operationOf(operation);

  return {
    openapi: "3.1.0",
    info: { title: `${config.name} API`, version: "1", description: INTRODUCTION },
    servers: [{ url: withBase(API_PATH) }],
    tags: tags.map((name) => ({ name })),
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer", description: "An API token." } },
      responses: PROBLEM_RESPONSES,
      schemas: Object.assign(sharedSchemas(config), ...resources.map((resource) => resourceSchemas(config, resource))),
    },
  };
}

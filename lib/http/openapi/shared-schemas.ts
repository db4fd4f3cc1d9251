import {
  choice,
  COUNT,
  FLAG,
  ID,
  listOf,
  noted,
  nullable,
  object,
  type Schemas,
  TEXT,
} from "../../model/contracts/json-schema";
import { reference } from "../../model/contracts/schemas";
import { jsonSchemaOf } from "../../model/contracts/to-json-schema";
import type { Config, Site } from "../../model/types";
import { STATUSES } from "../../model/publishing/status";

export function sharedSchemas(config: Config): Schemas {
  const paging = { limit: COUNT, hasNext: FLAG };
  return {
    Locale: choice(config.locales),
    Status: choice(STATUSES),
    Page: object({ page: ID, ...paging }, { total: COUNT }),
    LivePage: object(paging, {
      page: noted(ID, "Without `cursor`."),
      nextCursor: noted(nullable(TEXT), "With `cursor`: the next page's, or null on the last."),
      total: noted(COUNT, "With `total=true`."),
    }),
    RowReference: jsonSchemaOf(reference, { config } as Site),
    Problem: noted(
      object(
        { type: { ...TEXT, examples: ["about:blank"] }, title: TEXT, status: { type: "integer" }, detail: TEXT },
        { errors: listOf(object({ field: TEXT, detail: TEXT })) },
      ),
      "An RFC 9457 problem document. Its texts follow `Accept-Language`.",
    ),
  };
}

// The parameters that several routes share.
import { DEFAULT_LIMIT, MAX_PAGE } from "../content/paging";
import { MAX_RECORDS } from "../content/record-rows";
import { MAX_LIMIT } from "../delivery/query-parameters";
import type { Config } from "../config/config";
import type { Resource } from "../resources/resource";
import { choice, FLAG, ID, type JsonSchema, listOf, noted, ref, type Schemas, TEXT } from "./json-schema";

export const PAGING: Schemas = {
  page: { type: "integer", minimum: 1, maximum: MAX_PAGE, description: "Counted from 1." },
  limit: { type: "integer", minimum: 1, maximum: MAX_LIMIT, description: `The default is ${DEFAULT_LIMIT}.` },
};

export const LOCALE: Schemas = { locale: noted(ref("Locale"), "The default is the global locale.") };

export const REVISION: Schemas = {
  revision: noted(ID, "The revision that was read. If it has moved on, the answer is 409."),
};

export const DRY_RUN: Schemas = { dryRun: noted(FLAG, "Reports what would happen, and writes nothing.") };

export const RECORD_IDS = listOf(ID, { minItems: 1, maxItems: MAX_RECORDS });

export const rowPath = ({ firstVersion }: Config): Schemas => ({
  id: ID,
  version: { ...TEXT, examples: [firstVersion] },
});

/** An enum cannot be empty. */
export const nameOfOne = (resources: readonly Resource[]): JsonSchema =>
  resources.length > 0 ? choice(resources.map(({ name }) => name)) : TEXT;

import { z } from "zod";
import { isPerResource, placesOf } from "../../model/contracts/contract";
import type { Description } from "../../model/contracts/description";
import { type JsonSchema, object, ref, type Schemas } from "../../model/contracts/json-schema";
import { itemsOfPage, nameOfOne } from "../../model/contracts/schemas";
import { jsonSchemaOf } from "../../model/contracts/to-json-schema";
import { humanize } from "../../model/resources/field";
import type { Contract, Site } from "../../model/types";
import type { OwnRoute } from "../rest/route";

function answersOf({ output, status }: Contract, site: Site): Description["answers"] {
  if (!output) return { 204: null };
  const items = itemsOfPage(output);
  const data = jsonSchemaOf(items ?? output, site);
  const answers = { [status ?? 200]: object({ data, ...(items && { meta: ref("Page") }) }) };
  return output instanceof z.ZodOptional ? { ...answers, 204: null } : answers;
}

export function describeContract(contract: Contract & Pick<OwnRoute, "describe">, site: Site): Description {
  const { id, summary, description, takesFile, input = z.object({}) } = contract;
  const { path, query, body } = placesOf(contract);
  const { properties, required = [] } = jsonSchemaOf(input, site) as { properties: Schemas; required?: string[] };
  const pick = (names: readonly string[], isRequired?: boolean): Schemas =>
    Object.fromEntries(
      names
        .filter((name) => isRequired === undefined || required.includes(name) === isRequired)
        .map((name) => [name, properties[name] as JsonSchema]),
    );
  const json =
    typeof contract.body === "string" ? properties[contract.body] : object(pick(body, true), pick(body, false));
  const resource = isPerResource(contract) ? site.resource : undefined;
  const own = contract.describe?.(site);
  return {
    id: resource ? `${resource.name}.${id.replace(/^records\./, "")}` : id,
    tag: contract.tag ?? resource?.label ?? humanize(id.replace(/\..*/, "")),
    ...{ summary, description, takesFile },
    path: { resource: nameOfOne(site.resources.filter(contract.resources ?? Boolean)), ...pick(path) },
    requiredQuery: pick(query, true),
    ...(body.length > 0 && !takesFile && { body: json, isBodyOptional: !body.some((name) => required.includes(name)) }),
    answers: answersOf(contract, site),
    ...own,
    query: { ...pick(query, false), ...own?.query },
  };
}

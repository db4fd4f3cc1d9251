import type { ResourceAction } from "../../actions/action";
import { MAX_SELECTION } from "../../actions/run-action";
import type { Config } from "../../config/config";
import type { Resource } from "../../resources/resource";
import type { Description, Descriptions } from "../description";
import { fieldsObject } from "../field-schemas";
import { COUNT, ID, itemOf, listOf, noted, object, TEXT } from "../json-schema";
import { LOCALE } from "../parameters";

function describeAction(config: Config, resource: Resource, action: ResourceAction): Description {
  const ids = listOf(ID, { minItems: 1, maxItems: action.on.includes("selection") ? MAX_SELECTION : 1 });
  const args = fieldsObject(config, action.args, "written");
  const optional = { ...LOCALE, version: noted(TEXT, "Names the row exactly, for a single record.") };
  return {
    id: `${resource.name}.actions.${action.name}`,
    summary: action.label,
    description: action.help,
    body: args.required ? object({ ids, args }, optional) : object({ ids }, { args, ...optional }),
    answers: { 200: itemOf(object({ records: COUNT }, { message: TEXT })) },
  };
}

export function describeActions(config: Config, resource: Resource): Descriptions {
  return Object.fromEntries(
    resource.actions.map((action) => [
      `${resource.name}/actions/${action.name}`,
      { POST: describeAction(config, resource, action) },
    ]),
  );
}

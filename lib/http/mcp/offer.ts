import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { refuseCut } from "../../features/agents/brief";
import { agentOperations } from "../../features/agents/operations";
import { can } from "../../model/access/context";
import { viewableLocales } from "../../model/access/locale-rights";
import { seenResources } from "../../model/access/seen";
import type { McpSettings } from "../../model/config/settings";
import { choice, type JsonSchema, ref } from "../../model/contracts/json-schema";
import { perform, withPluginOperations } from "../../model/contracts/operation";
import { resourceName } from "../../model/contracts/schemas";
import { jsonSchemaOf } from "../../model/contracts/to-json-schema";
import type { Context, Operation, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { restOperations } from "../rest/route-table";
import { type Tool, TOOLS } from "./tools";

/** A tool as one token gets it. */
export interface Offer {
  name: string;
  title: string;
  description: string;
  onlyReads: boolean;
  isDestructive: boolean;
  inputSchema: JsonSchema;
  call: (given: Values) => Promise<unknown>;
}

function inputSchemaOf(context: Context, input: z.ZodObject, resources: readonly Resource[]): JsonSchema {
  const { config } = context;
  const schema = jsonSchemaOf(input, { config, resources, resource: resources[0] as Resource });
  // A tool's schema stands alone, without the OpenAPI document's shared parts.
  const inlined = JSON.stringify(schema, (_key, part?: JsonSchema) =>
    part?.$ref === ref("Locale").$ref ? { ...choice(viewableLocales(context)), description: part?.description } : part,
  );
  return { ...(JSON.parse(inlined) as JsonSchema), additionalProperties: false };
}

function offerOf(context: Context, settings: McpSettings, tool: Tool, operation: Operation): Offer | [] {
  const right = tool.right ?? operation.right ?? "read";
  if (!can(context, right) || (tool.needs && !settings[tool.needs])) return [];
  const isPerResource = operation.needs === "resource";
  const seen = can(context, "read") ? seenResources(context) : [];
  const resources = seen.filter(
    (one) => !isPerResource || (can(context, right, one) && (operation.resources?.(one) ?? true)),
  );
  if (isPerResource && resources.length === 0) return [];

  const own = Object.entries((tool.input ?? operation.input).shape).filter(([name]) => !tool.without?.includes(name));
  const input = z.object({ ...(isPerResource && { resource: resourceName() }), ...Object.fromEntries(own) });
  const names = Object.keys(input.shape);
  const agent = { ...context, mayNotPublish: !settings.publish && !tool.needs };

  async function call(given: Values): Promise<unknown> {
    const stray = Object.keys(given).find((name) => !names.includes(name));
    if (stray) throw invalidField(stray, `There is no such argument. This tool takes: ${names.join(", ")}.`);
    refuseCut(given);
    const { resource, ...rest } = given;
    if (isPerResource && !resources.some(({ name }) => name === resource))
      throw invalidField("resource", `This must be one of: ${resources.map(({ name }) => name).join(", ")}.`);
    const result = await perform(operation, agent, resource, () => tool.toInput?.(rest) ?? given);
    return tool.present ? tool.present(result as never) : (result ?? { isDone: true });
  }

  return {
    ...{ name: tool.name, title: operation.summary, call },
    description: `${operation.summary}. ${tool.description ?? operation.description ?? ""}`.trim(),
    onlyReads: operation.onlyReads ?? false,
    isDestructive: tool.needs !== undefined,
    inputSchema: inputSchemaOf(context, input, resources),
  };
}

/** The tools that a token's rights and the configuration allow. A plugin's operation takes the place of one with its id. */
export function offersFor(context: Context, settings: McpSettings): Offer[] {
  const all = withPluginOperations(context.config, [...agentOperations, ...restOperations(context.config)]);
  return TOOLS.flatMap((tool) => offerOf(context, settings, tool, all.find(({ id }) => id === tool.id) as Operation));
}

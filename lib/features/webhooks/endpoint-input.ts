import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { issueSaying, parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { nameSchema } from "../../model/resources/value-schemas";
import type { Config } from "../../model/types";
import { SUBSCRIBABLE_EVENTS, type SubscribableType } from "../../schema/webhooks/vocabulary";
import { refusedLiteral } from "./address-guard";

export interface EndpointInput {
  name: string;
  url: string;
  events: SubscribableType[];
  /** `null` for all. */
  resources: string[] | null;
  enabled: boolean;
}

function urlProblem(text: string, allow: readonly string[]): Said | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:\/\//i.test(text)) return say("This must be an address that starts with https:// or http://.");
  if (url.username || url.password) return say("The address cannot hold a user name or a password.");
  const address = refusedLiteral(url, allow);
  return address && say('{address} is not a public address, and "webhooks.allow" does not name it.', { address });
}

function someOf<Choice extends string>(choices: readonly Choice[]): z.ZodType<Choice[]> {
  const atLeastOne = say("Choose at least one.");
  return z
    .array(z.enum(choices, say("This must be one of {choices}.", { choices: choices.join(", ") })), atLeastOne)
    .min(1, atLeastOne)
    .transform(unique);
}

export function endpointSchema({ resources, webhooks }: Config): z.ZodType<EndpointInput> {
  return z.strictObject({
    name: nameSchema(100),
    url: nameSchema(2000).superRefine((text, check) => {
      const problem = text && urlProblem(text, webhooks.allow);
      if (problem) check.addIssue(issueSaying(problem));
    }),
    events: someOf(SUBSCRIBABLE_EVENTS),
    resources: someOf(resources.map(({ name }) => name)).nullable(),
    enabled: z.boolean(say("This must be true or false.")),
  });
}

export const parseEndpoint = (config: Config, input: EndpointInput): EndpointInput =>
  parseInput(endpointSchema(config), input);

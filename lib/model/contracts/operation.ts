import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { requireRight } from "../access/context";
import { requireResource } from "../config/find-resource";
import type { Conduct, Context, Contract, Engine, Operation, Resource } from "../types";
import { placesOf } from "./contract";
import type { HttpLine } from "./http-line";

type Define<Given extends unknown[], Named = unknown> = <
  const Id extends string,
  Result extends (Output extends z.ZodType ? z.output<Output> : unknown),
  Input extends z.ZodObject = z.ZodObject<Record<never, never>, z.core.$loose>,
  Output extends z.ZodType | undefined = undefined,
  Http extends HttpLine | undefined = undefined,
  Admin extends boolean = Http extends HttpLine ? false : true,
>(
  definition: Omit<Contract, "http" | "input" | "output"> &
    Conduct & {
      id: Id;
      http?: Http;
      input?: Input;
      output?: Output;
      /** Offers it to the admin. The default is yes only where there is no `http`. */
      admin?: Admin;
      run: (...given: [...Given, input: z.output<Input>]) => Promise<Result>;
    },
) => NoInfer<Operation<Id, z.input<Input> & Named, Output extends z.ZodType ? Result : void, Admin>>;

const define = (needs: Operation["needs"]) => (definition: Contract) => {
  const { id, http, input = z.object({}) } = definition;
  const stray = placesOf(definition).body.find((name) => !(name in input.shape));
  if (stray)
    throw new AlmanacError("misconfigured", `Operation "${id}": its "body" names "${stray}", which is no input.`);
  return { admin: !http, onlyReads: http?.startsWith("GET ") ?? false, ...definition, input, needs } as never;
};

/** One definition, from which follow a route, its validation, its OpenAPI entry and a server action. */
export const operation: Define<[context: Context]> = define("context");

/** The same for an operation on a resource, which the caller names as `resource`. */
export const resourceOperation: Define<[context: Context, resource: Resource], { resource: string }> =
  define("resource");

/** For the admin's pages that come before signing in. Anyone can call it. */
export const signedOutOperation: Define<[engine: Engine]> = define("engine");

/** The plugins' come first, the last plugin's foremost, and take the place of others with their ids. */
export function withPluginOperations<Own extends Contract>(
  { allPlugins }: Engine["config"],
  own: readonly Own[],
): (Own | Operation)[] {
  const all = [...allPlugins.toReversed().flatMap(({ operations = [] }) => operations), ...own];
  return all.filter(({ id }, at) => all.findIndex((other) => other.id === id) === at);
}

/** `read` gives the input, and is not called for someone who lacks the right. */
export async function perform(
  { needs, right, input, output, run }: Operation,
  context: Context,
  resourceName: unknown,
  read: () => unknown,
): Promise<unknown> {
  const resource = needs === "resource" ? requireResource(context.config, String(resourceName)) : undefined;
  if (right) requireRight(context, right, resource);
  const given = [context, ...(resource ? [resource] : []), parseInput(input, await read())];
  const result = await run(...(given as never[]));
  // Many writes return whole rows, which may hold fields that the caller may not see.
  return output && result;
}

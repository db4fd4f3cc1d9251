import type { Builders } from "../../schema/group/column";
import { type FieldRegistry, inferLooseFields } from "../fields/infer-field";
import type { ActionOptions, CustomAction } from "../types";
import { humanize } from "./field";

/** Gives `run` the types of the arguments. */
export function action<Item, Columns extends Builders>(options: ActionOptions<Item, Columns>): ActionOptions<Item> {
  return options as ActionOptions<Item>;
}

export function buildAction(
  registry: FieldRegistry,
  place: string,
  name: string,
  options: ActionOptions,
): CustomAction {
  const { label = humanize(name), help, on = ["row", "selection"], right = "edit", danger = false, run } = options;
  return {
    name,
    label,
    help,
    on,
    right,
    danger,
    run,
    args: inferLooseFields(registry, place, options.args ?? {}, options.fields),
  };
}

import type { Builders } from "../../schema/group/column";
import { type FieldRegistry, inferLooseFields } from "../fields/infer-field";
import type { Recipe, RecipeOptions } from "../types";
import { humanize } from "./field";

/** Gives `change` the types of the arguments. */
export function recipe<Item, Columns extends Builders>(options: RecipeOptions<Item, Columns>): RecipeOptions<Item> {
  return options as RecipeOptions<Item>;
}

export function buildRecipe(registry: FieldRegistry, place: string, name: string, options: RecipeOptions): Recipe {
  const { label = humanize(name), help, change, args = {}, fields } = options;
  return { name, label, help, change, args: inferLooseFields(registry, place, args, fields) };
}

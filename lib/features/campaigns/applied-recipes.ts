// What an event remembers of how it was planned: which recipe, for which records, and which markets were left out.
import { and, eq } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { invalidFields } from "../../base/errors/almanac-error";
import { withTied } from "../../model/inheritance/ownership";
import { namesOf } from "../../model/resources/fields-of";
import { checkFields } from "../../model/resources/validate";
import type { Config, Engine, Recipe, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { appliedRecipes } from "../../schema/system-tables";
import { anyOf } from "../../store/database/any-of";
import type { Database } from "../../store/database/database";

export interface Application {
  recipe: Recipe;
  args: Values;
}

/** Of one record in one event. */
export interface Plan {
  leftOut: readonly string[];
  /** Those that a market was chosen for, the latest first. */
  recipesIn: (locale: string) => Application[];
}

export type Plans = (row: Pick<Row, "id" | "eventId">) => Plan;

/** What a recipe gives a market, spelled as it is stored, with the fields that are tied to those. */
export function valuesByRecipe(
  config: Config,
  resource: Resource,
  { recipe, args }: Application,
  usual: Row,
  locale: string,
): Values | undefined {
  const changes = recipe.change({ usual: { ...usual }, locale, args });
  if (!changes) return undefined;
  const { values, issues } = checkFields(config, resource.fields, changes, usual);
  if (issues.length > 0) throw invalidFields(issues);
  return pickValues({ ...usual, ...values }, withTied(resource, Object.keys(values)));
}

export async function plansOf({ config, db }: Engine, resource: Resource, eventIds: readonly number[]): Promise<Plans> {
  const wanted = and(eq(appliedRecipes.tableName, resource.tableName), anyOf(appliedRecipes.eventId, eventIds));
  const found =
    eventIds.length > 0 ? await db.select().from(appliedRecipes).where(wanted).orderBy(appliedRecipes.id) : [];
  const steps = found.toReversed().map(({ eventId, recordIds, leftOut, ...stored }) => {
    // The site's code may have lost the recipe since, or changed its form.
    const recipe = resource.recipes.find(({ name }) => name === stored.recipe);
    const args = recipe && checkFields(config, recipe.args, pickValues(stored.args, namesOf(recipe.args)));
    const isUsable = recipe && args?.issues.length === 0 && recipe.args.every(({ name }) => name in args.values);
    return { eventId, leftOut, ids: new Set(recordIds), applied: isUsable ? [{ recipe, args: args.values }] : [] };
  });
  const byEvent = groupBy(steps, ({ eventId }): unknown => eventId);
  return ({ id, eventId }) => {
    const own = byEvent.get(eventId)?.filter(({ ids }) => ids.has(id)) ?? [];
    return {
      leftOut: own[0]?.leftOut.filter((locale) => own.every(({ leftOut }) => leftOut.includes(locale))) ?? [],
      recipesIn: (locale) => own.flatMap(({ leftOut, applied }) => (leftOut.includes(locale) ? [] : applied)),
    };
  };
}

export async function copyAppliedRecipes(db: Database, from: number, to: number): Promise<void> {
  const found = await db
    .select()
    .from(appliedRecipes)
    .where(eq(appliedRecipes.eventId, from))
    .orderBy(appliedRecipes.id);
  for (const { tableName, recipe, args, recordIds, leftOut } of found)
    await db.insert(appliedRecipes).values({ eventId: to, tableName, recipe, args, recordIds, leftOut });
}

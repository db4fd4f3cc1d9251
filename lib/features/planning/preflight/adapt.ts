// What a market should get in the fields of a finding, worked out from its own usual values.
import { unique } from "../../../base/collections/group-by";
import { scaleAmount } from "../../../model/fields/decimal/scale-amount";
import { currencyOf, payableStep } from "../../../model/fields/money/currency";
import { tiedWith } from "../../../model/inheritance/ownership";
import { type Market, marketOf } from "../../../model/localization/markets";
import type { FieldOfType } from "../../../model/resources/field";
import { findField } from "../../../model/resources/fields-of";
import { checkFields } from "../../../model/resources/validate";
import { pickValues, type Row, type Values } from "../../../schema/row";
import { valuesByRecipe } from "../../campaigns/applied-recipes";
import { momentOf, usualAt } from "../../campaigns/part";
import { sameLanguage } from "./reach";
import type { Flaw, Inspection } from "./sight";

/** The row's amounts as the same share of the market's usual ones as they are of those that they were made from. */
function inProportion(
  { config, resource, now }: Inspection,
  rows: readonly Row[],
  { row, usual, tie }: { row: Row; usual: Row; tie: readonly string[] },
  amounts: readonly FieldOfType<"decimal">[],
): Values | undefined {
  // A copy may be in the currency of a market further along its chain.
  const origins = marketOf(config, row.locale).chain.map((locale) => {
    const market = marketOf(config, locale);
    return usualAt(rows, row, market, momentOf(row, market, now));
  });
  for (const origin of [row.replacedValues, ...origins]) {
    const anchor = amounts.find(({ name }) => Number(origin?.[name]) > 0 && Number(usual[name]) > 0);
    if (!origin || !anchor || currencyOf(anchor, origin) !== currencyOf(anchor, row)) continue;
    const percent = ((100 * Number(usual[anchor.name])) / Number(origin[anchor.name])).toFixed(12);
    const scaled = amounts.map((field) => {
      const { name, scale = 2 } = field;
      const step = payableStep((10 ** -scale).toFixed(scale), currencyOf(field, usual));
      return [name, row[name] === null ? null : scaleAmount(String(row[name]), percent, step)];
    });
    const currencies = amounts.map(({ config: own }) => String(own?.currencyField));
    const all = { ...pickValues(row, tie), ...pickValues(usual, currencies), ...Object.fromEntries(scaled) };
    const { values, issues } = checkFields(config, resource.fields, all);
    return issues.length === 0 ? values : undefined;
  }
  return undefined;
}

/**
 * A market that was left out gets its usual values, and one that a recipe was applied in gets what that gives today.
 * Otherwise amounts keep their proportion, and the rest is taken over as it is, unless that is text in another language.
 */
export function adaptedValues(inspection: Inspection, rows: readonly Row[], flaw: Flaw, market: Market): Values {
  const { config, resource, now, plans } = inspection;
  const { row, fields } = flaw;
  const usual = usualAt(rows, row, market, momentOf(row, market, now));
  if (!usual) return {};
  const plan = plans(row);
  if (plan.leftOut.includes(market.locale)) return pickValues(usual, fields);
  const byRecipes = plan
    .recipesIn(market.locale)
    .map((applied) => valuesByRecipe(config, resource, applied, usual, market.locale));

  const parts = unique(fields.map((name) => tiedWith(resource, name).join())).map((joined) => {
    const tie = joined.split(",");
    const byRecipe = byRecipes.find((values) => tie.some((name) => values && name in values));
    if (byRecipe) return pickValues(byRecipe, tie);
    const tied = tie.flatMap((name) => findField(resource, name) ?? []);
    const amounts = tied.filter((field) => field.type === "decimal");
    if (amounts.length > 0) return inProportion(inspection, rows, { row, usual, tie }, amounts);
    const isForeign = tied.some(({ translated }) => translated) && !sameLanguage(row.locale, market.locale);
    return isForeign || row.locale === market.locale || !row.locale ? undefined : pickValues(row, tie);
  });
  return Object.assign({}, ...parts);
}

import { say } from "../../../base/errors/say";
import { PLURAL_FORMS } from "../../messages/check-message";
import { argumentName, type Choice, note, type Part } from "./parts";

export type Form = readonly [selector: string, parts: Part[]];

export const isCategory = (name: string): boolean => PLURAL_FORMS.includes(name);

/** In CLDR's order. */
export function categoriesOf(locale: string): string[] {
  const used: string[] = new Intl.PluralRules(locale).resolvedOptions().pluralCategories;
  return PLURAL_FORMS.filter((category) => used.includes(category));
}

/** Empty forms count as untranslated, and `other` alone needs no choice. */
export function plural(name: string, forms: readonly Form[], kind: Choice["kind"] = "plural"): Part[] {
  const given = forms.filter(([, parts]) => parts.length > 0);
  const branches = new Map(given.toSorted(([a], [b]) => PLURAL_FORMS.indexOf(a) - PLURAL_FORMS.indexOf(b)));
  const [form, last] = [...branches].at(-1) ?? [];
  if (!last || (form === "other" && branches.size === 1)) return last ?? [];
  const choice: Choice = { kind, name: argumentName(name), branches };
  if (form === "other") return [choice];
  branches.set("other", last);
  return [choice, note(say("There is no form “other”, so “{form}” stands in for it.", { form }))];
}

/** For libraries in which `zero` means 0 in every language. In Latvian it is also the category of 10 and 20. */
export function withExactZero(forms: readonly Form[], locale: string): Form[] {
  return forms.flatMap((form): Form[] => {
    if (form[0] !== "zero") return [form];
    return categoriesOf(locale).includes("zero") ? [form] : [["=0", form[1]]];
  });
}

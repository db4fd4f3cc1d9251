import { PLURAL_FORMS } from "../../../formats/messages/check-message";

export type PluralType = "cardinal" | "ordinal";

/** The forms that a language has, in CLDR's order. */
export function pluralForms(locale: string, type: PluralType): string[] {
  const own: string[] = new Intl.PluralRules(locale, { type }).resolvedOptions().pluralCategories;
  return PLURAL_FORMS.filter((form) => own.includes(form));
}

const WHOLE = [...Array.from({ length: 200 }, (_, n) => n + 1), 0, 1000, 1_000_000, 2_000_000];
const FRACTIONS = [0.5, 1.5, 2.5];

/** Some numbers that get a form. Those that have a form of their own, such as `=0`, are left out. */
export function sampleNumbers(locale: string, type: PluralType, form: string, forms: readonly string[]): number[] {
  if (form.startsWith("=")) return [Number(form.slice(1))];
  const rules = new Intl.PluralRules(locale, { type });
  const fitting = (numbers: number[]): number[] =>
    numbers.filter((n) => rules.select(n) === form && !forms.includes(`=${n}`));
  const whole = fitting(WHOLE);
  return (whole.length > 0 ? whole : fitting(FRACTIONS)).slice(0, 4);
}

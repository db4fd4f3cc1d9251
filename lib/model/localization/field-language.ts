import { originOf } from "../inheritance/merge";
import { languageAttributes } from "./display";

/** `lang` and `dir` for an element that shows one field of a live record. Each field may be from another locale. */
export function fieldLanguage<Item extends Parameters<typeof originOf>[0]>(
  item: Item | null | undefined,
  /** Its name, or for one inside a list its path. */
  field: (keyof Item & string) | `${string}.${string}`,
): ReturnType<typeof languageAttributes> {
  return languageAttributes((item && originOf(item, field).locale) ?? undefined);
}

import { hexOf, withRevision, YAML_MARK } from "../export-marks";
import { type CatalogExport, textsIn } from "./export";

/** YAML allows 1,024 characters in a key that has no `?` before it. */
const LONGEST_IMPLICIT_KEY = 1000;

// A JSON string is a YAML string, but for the characters that YAML forbids or takes for line breaks.
const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\x7F-\x9F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g, (character) => `\\u${hexOf(character)}`);

function writeMessage([key, text]: [string, string]): string {
  const name = quote(key);
  return name.length > LONGEST_IMPLICIT_KEY ? `  ? ${name}\n  : ${quote(text)}` : `  ${name}: ${quote(text)}`;
}

/** Flat keys under each locale, since `users` and `users.view` cannot both be nested. */
export function writeYaml(catalog: CatalogExport): string {
  const lines = catalog.locales.flatMap((locale) => {
    const messages = textsIn(catalog, locale).map(writeMessage);
    return messages.length > 0 ? [`${quote(locale)}:`, ...messages] : `${quote(locale)}: {}`;
  });
  return [withRevision(YAML_MARK, catalog.revision), ...lines, ""].join("\n");
}

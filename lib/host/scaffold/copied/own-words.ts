import { JsonCatalog } from "../../i18n-tools/json-catalog";
import { wordFingerprint } from "./fingerprints";

export const ADMIN_WORDS = /^locales\/admin\/[^/]+\.json$/;

/** One of the admin's catalogs with only what the site added or changed, if anything. The package has the rest. */
export function ownWords(path: string, content: Buffer, given: ReadonlySet<string>): Buffer | undefined {
  const catalog = JsonCatalog.parse(String(content));
  if (!catalog) return content;
  for (const [key, text] of catalog.entries()) if (given.has(wordFingerprint(path, key, text))) catalog.delete(key);
  return catalog.entries().length > 0 ? Buffer.from(String(catalog)) : undefined;
}

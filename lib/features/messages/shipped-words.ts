import { type Catalogs, type MessageBackend, setIn } from "../../formats/messages/backends/backend";

type ByScope = Record<string, Record<string, string>>;

const SHIPPED: Record<string, () => Promise<{ default: ByScope }>> = {
  "en-US": () => import("../../../locales/admin/en-US.json", { with: { type: "json" } }),
  "de-DE": () => import("../../../locales/admin/de-DE.json", { with: { type: "json" } }),
  "ja-JP": () => import("../../../locales/admin/ja-JP.json", { with: { type: "json" } }),
  "ar-SA": () => import("../../../locales/admin/ar-SA.json", { with: { type: "json" } }),
};

/** The admin's own words, in the languages that Almanac comes with. */
export async function shippedWords(): Promise<Map<string, Map<string, string>>> {
  const catalogs = new Map<string, Map<string, string>>();
  for (const [locale, load] of Object.entries(SHIPPED))
    for (const [scope, texts] of Object.entries((await load()).default))
      for (const [key, text] of Object.entries(texts)) setIn(catalogs, locale, `${scope}.${key}`, text);
  return catalogs;
}

/** A site's files, over those words. */
export function overShippedWords(files: MessageBackend): MessageBackend {
  let last: { own: Catalogs; merged: Catalogs } | undefined;
  return {
    name: files.name,
    async load() {
      const own = await files.load();
      if (last?.own === own) return last.merged;
      const merged = await shippedWords();
      for (const [locale, catalog] of own) for (const [key, text] of catalog) setIn(merged, locale, key, text);
      last = { own, merged };
      return merged;
    },
  };
}

// Files and a running site, compared. A text that the site has had before is behind it, and any other is new to it.
import type { SiteText } from "../../features/messages/transfer/site-texts";
import type { CatalogFolder, FolderEntry } from "./catalog-folder";

const isBehind = (local: string, { fileText, history = [] }: SiteText): boolean =>
  local === fileText || history.includes(local);

export interface Exchange<Item> {
  clean: Item[];
  /** Changed on both sides. */
  conflicts: Item[];
}

/** Only overrides: the site's files may be older than the working copy. */
export function toPull(folder: CatalogFolder, site: readonly SiteText[]): Exchange<SiteText> {
  const exchange: Exchange<SiteText> = { clean: [], conflicts: [] };
  for (const text of site.filter(({ fileText }) => fileText !== undefined)) {
    const local = folder.get(text.locale, text.key)?.text ?? "";
    if (local !== text.value) exchange[isBehind(local, text) ? "clean" : "conflicts"].push(text);
  }
  return exchange;
}

export function toPush(folder: CatalogFolder, site: readonly SiteText[]): Exchange<FolderEntry> {
  const byAddress = new Map(site.map((text) => [`${text.locale} ${text.key}`, text]));
  const exchange: Exchange<FolderEntry> = { clean: [], conflicts: [] };
  for (const entry of folder.entries()) {
    const theirs = byAddress.get(`${entry.locale} ${entry.key}`);
    if (theirs?.value === entry.text || (theirs && isBehind(entry.text, theirs))) continue;
    exchange[theirs?.fileText === undefined || theirs.fileText === theirs.value ? "clean" : "conflicts"].push(entry);
  }
  return exchange;
}

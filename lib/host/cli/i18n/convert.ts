import { resolve } from "node:path";
import { AlmanacError } from "../../../base/errors/almanac-error";
import { requireCatalogFormat } from "../../../formats/catalogs/catalog-file";
import { readCatalog } from "../../../formats/catalogs/read-catalog";
import { flatJson } from "../../../formats/catalogs/writers/flat-json";
import { printFile } from "../output";
import { readInputFile } from "../read-file";
import { describePlace } from "./output";

export async function convert(file: string, { locale, from }: { locale?: string; from?: string }): Promise<void> {
  const { entries, notes } = await readCatalog(
    // The whole path, since the working folder may be what names the locale.
    { path: resolve(file), bytes: await readInputFile(file) },
    { locale, from: from === undefined ? undefined : requireCatalogFormat(from), fallbackLocale: "en" },
  );
  const locales = [...new Set(entries.map((entry) => entry.locale))];
  if (locales.length > 1)
    throw new AlmanacError("invalid", `The file has ${locales.join(", ")}. Choose one with --locale.`);
  for (const note of notes) console.error(describePlace({ ...note, file }, note.message));
  await printFile(flatJson(entries.map(({ key, text }) => [key, text])));
}

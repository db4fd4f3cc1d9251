import { once } from "node:events";
import { resolve } from "node:path";
import type { Command } from "commander";
import { CATALOG_FORMATS, type CatalogFormat, type CatalogNote, parseCatalogFormat } from "../../catalogs/catalog-file";
import { readCatalog } from "../../catalogs/read-catalog";
import { flatJson } from "../../catalogs/writers/flat-json";
import { AlmanacError } from "../../errors/almanac-error";
import { say } from "../../errors/say";
import { readInputFile } from "../read-file";

function requireFormat(name: string): CatalogFormat {
  const format = parseCatalogFormat(name);
  if (format) return format;
  throw new AlmanacError(
    "invalid",
    say("“{name}” is not a format. Choose from {choice}.", { name, choice: CATALOG_FORMATS.join(", ") }),
  );
}

const describeNote = (file: string, { line, key, message }: CatalogNote): string =>
  [line ? `${file}:${line}` : file, ...(key === undefined ? [] : [JSON.stringify(key)]), message].join(": ");

export function addConvertCommand(i18n: Command): void {
  i18n
    .command("convert")
    .description("print a translation file as one flat JSON object of ICU messages; needs no database")
    .argument("<file>")
    .option("--locale <locale>", "the file's locale, or the one to take of its several")
    .option("--from <format>", `the file's format: ${CATALOG_FORMATS.join(", ")}`)
    .action(async (file: string, { locale, from }: { locale?: string; from?: string }) => {
      const { entries, notes } = await readCatalog(
        // The whole path, since the working folder may be what names the locale.
        { path: resolve(file), bytes: await readInputFile(file) },
        { locale, from: from === undefined ? undefined : requireFormat(from), fallbackLocale: "en" },
      );
      const locales = [...new Set(entries.map((entry) => entry.locale))];
      if (locales.length > 1)
        throw new AlmanacError(
          "invalid",
          say("The file has {choice}. Choose one with --locale.", { choice: locales.join(", ") }),
        );
      for (const note of notes) console.error(describeNote(file, note));
      if (!process.stdout.write(flatJson(entries.map(({ key, text }) => [key, text]))))
        await once(process.stdout, "drain");
    });
}

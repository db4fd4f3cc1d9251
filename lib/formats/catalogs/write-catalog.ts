import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { ExportFormat } from "./export-formats";
import { writeCsv } from "./writers/csv";
import type { CatalogExport } from "./writers/export";
import { writeJson } from "./writers/json";
import { writePo } from "./writers/po";
import { writeXliffCatalog } from "./writers/xliff";
import { writeYaml } from "./writers/yaml";

export type { CatalogExport, ExportMessage } from "./writers/export";

const ONE_LOCALE_WRITERS = { json: writeJson, po: writePo, xliff: writeXliffCatalog };

/** By code unit, so that the order is the same on every machine. */
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Writes a file that `readCatalog` reads back unchanged. JSON, PO and XLIFF take exactly one locale. */
export async function writeCatalog(format: ExportFormat, catalog: CatalogExport): Promise<Uint8Array> {
  const sorted = {
    ...catalog,
    locales: [...new Set(catalog.locales)].sort(compare),
    messages: catalog.messages.toSorted((a, b) => compare(a.key, b.key)),
  };
  const encoder = new TextEncoder();
  if (format === "xlsx") return (await import("./writers/xlsx")).writeXlsx(sorted);
  if (format === "csv") return encoder.encode(writeCsv(sorted));
  if (format === "yaml") return encoder.encode(writeYaml(sorted));
  const [locale, ...others] = sorted.locales;
  if (!locale || others.length > 0)
    throw new AlmanacError(
      "invalid",
      say("A {format} file holds one locale. Choose one.", { format: format.toUpperCase() }),
    );
  return encoder.encode(ONE_LOCALE_WRITERS[format](sorted, locale));
}

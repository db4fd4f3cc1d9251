import { EMPTY_KEY, guardCell, withRevision } from "../export-marks";
import type { CatalogExport } from "./export";

export function tableRows({ locales, messages, revision }: CatalogExport, guarded: RegExp): string[][] {
  return [
    [withRevision("Key", revision), ...locales],
    ...messages.map(({ key, texts }) => [
      key ? guardCell(key, guarded) : EMPTY_KEY,
      ...locales.map((locale) => guardCell(texts.get(locale) ?? "", guarded)),
    ]),
  ];
}

export interface ExportMessage {
  key: string;
  /** The text in the source locale, which PO and XLIFF show to the translator. */
  source?: string;
  /** ICU text by locale. */
  texts: ReadonlyMap<string, string>;
}

export interface CatalogExport {
  sourceLocale: string;
  locales: readonly string[];
  messages: readonly ExportMessage[];
  /** A whole number from 0 that `readCatalog` gives back. */
  revision?: number;
}

/** A locale's keys and texts, without the gaps. */
export const textsIn = ({ messages }: CatalogExport, locale: string): [key: string, text: string][] =>
  messages.flatMap(({ key, texts }): [string, string][] => {
    const text = texts.get(locale);
    return text ? [[key, text]] : [];
  });

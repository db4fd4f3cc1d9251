// No imports, so that the browser can use it.

export interface ExportFormatTraits {
  /** Without the dot. */
  extension: string;
  mimeType: string;
  holdsSeveralLocales: boolean;
}

export const EXPORT_FORMATS = {
  json: { extension: "json", mimeType: "application/json", holdsSeveralLocales: false },
  yaml: { extension: "yaml", mimeType: "application/yaml", holdsSeveralLocales: true },
  po: { extension: "po", mimeType: "text/x-gettext-translation", holdsSeveralLocales: false },
  xliff: { extension: "xlf", mimeType: "application/xliff+xml", holdsSeveralLocales: false },
  csv: { extension: "csv", mimeType: "text/csv", holdsSeveralLocales: true },
  xlsx: {
    extension: "xlsx",
    mimeType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    holdsSeveralLocales: true,
  },
} as const satisfies Record<string, ExportFormatTraits>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

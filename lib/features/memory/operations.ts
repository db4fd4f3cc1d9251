import { z } from "zod";
import { MAX_XLIFF_BYTES } from "../../formats/xliff/limits";
import { operation } from "../../model/contracts/operation";
import { DRY_RUN, file, locale } from "../../model/contracts/schemas";
import { forgetImports, importTmx, tmxReport } from "./import-tmx";

export const TMX_TYPES = ["application/x-tmx+xml"];

export const memoryOperations = [
  operation({
    id: "translations.importTmx",
    http: "POST translations/memory",
    summary: "Import TMX into the translation memory",
    admin: true,
    input: z.object({ file, ...DRY_RUN }),
    body: "file",
    takesFile: TMX_TYPES,
    maxBytes: MAX_XLIFF_BYTES,
    output: tmxReport,
    run: async (context, input) => importTmx(context, Buffer.from(await input.file.arrayBuffer()), input),
  }),
  operation({
    id: "translations.forgetImports",
    http: "DELETE translations/memory",
    summary: "Remove what TMX files have brought for a locale",
    admin: true,
    input: z.object({ locale }),
    run: forgetImports,
  }),
];

import { z } from "zod";
import { MAX_XLIFF_BYTES } from "../../formats/xliff/limits";
import { operation, resourceOperation } from "../../model/contracts/operation";
import { count, DRY_RUN, file, flag, locale, reference, text } from "../../model/contracts/schemas";
import type { Resource } from "../../model/types";
import { importXliff } from "../xliff/import-xliff";
import { confirmSchema, confirmTranslation } from "./confirm-translation";
import { translationCoverage } from "./coverage";
import { localizeRecords, localizeReport, localizeSchema } from "./localize-records";

export const XLIFF_TYPES = ["application/xliff+xml"];
export const isLocalized = ({ traits }: Resource): boolean => Boolean(traits.locale);

const counts = z.object({
  translated: count,
  outdated: count,
  copy: count,
  machine: count,
  withheld: count,
  missing: count,
});

export const translationOperations = [
  operation({
    id: "translations.coverage",
    http: "GET translations/coverage",
    summary: "Count translations",
    description: "Records by resource, locale and state.",
    output: z.array(z.object({ resource: text, locale, counts })),
    run: translationCoverage,
  }),
  operation({
    id: "translations.importXliff",
    http: "POST translations/xliff",
    summary: "Import XLIFF",
    description: "Texts for rows that are ready become drafts.",
    admin: true,
    input: z.object({
      file,
      overwrite: flag.optional().describe("Also replaces texts that have been edited since the export."),
      inherit: flag.optional().describe("A locale that has no row yet gets a partial one, which owns only its texts."),
      ...DRY_RUN,
    }),
    body: "file",
    takesFile: XLIFF_TYPES,
    maxBytes: MAX_XLIFF_BYTES,
    output: z.object({
      ...{ written: count, drafted: count, unchanged: count, untranslated: count, orphaned: count },
      conflicts: z.array(reference.extend({ field: text })).describe("Texts that have been edited since the export."),
    }),
    run: async (context, input) => importXliff(context, Buffer.from(await input.file.arrayBuffer()), input),
  }),
  resourceOperation({
    id: "translations.localize",
    http: "POST translations/localize/:resource",
    summary: "Copy records into locales",
    resources: isLocalized,
    admin: true,
    right: "edit",
    input: localizeSchema,
    output: localizeReport,
    run: localizeRecords,
  }),
  resourceOperation({
    id: "translations.confirm",
    summary: "Say that a translation is still right",
    input: confirmSchema,
    run: confirmTranslation,
  }),
];

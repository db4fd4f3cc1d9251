import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import { COUNT, FLAG, itemOf, listOf, noted, object, ref, TEXT } from "../json-schema";
import { DRY_RUN, nameOfOne, RECORD_IDS } from "../parameters";
import { PLACE, REFERENCE } from "../shared-schemas";

const XLIFF = ["application/xliff+xml"];

const COVERAGE = object({
  resource: TEXT,
  locale: ref("Locale"),
  counts: object({ translated: COUNT, outdated: COUNT, copy: COUNT, withheld: COUNT, missing: COUNT }),
});

const XLIFF_REPORT = object({
  ...{ written: COUNT, drafted: COUNT, unchanged: COUNT, untranslated: COUNT, orphaned: COUNT },
  conflicts: noted(
    listOf(object({ ...REFERENCE, field: TEXT }, PLACE)),
    "Texts that have been edited since the export.",
  ),
});

export function describeTranslations(resources: readonly Resource[]): Descriptions {
  const resource = nameOfOne(resources.filter(({ traits }) => traits.locale));
  return {
    "translations/coverage": {
      GET: {
        id: "translations.coverage",
        summary: "Count translations",
        description: "Records by resource, locale and state.",
        answers: { 200: itemOf(listOf(COVERAGE)) },
      },
    },
    "translations/xliff": {
      GET: {
        id: "translations.exportXliff",
        summary: "Export XLIFF",
        description: "What a locale needs translated.",
        requiredQuery: { locale: ref("Locale") },
        query: { resource },
        answers: { 200: null },
        givesFile: XLIFF,
      },
      POST: {
        id: "translations.importXliff",
        summary: "Import XLIFF",
        description: "Texts for rows that are ready become drafts.",
        query: { overwrite: noted(FLAG, "Also replaces texts that have been edited since the export."), ...DRY_RUN },
        takesFile: XLIFF,
        answers: { 200: itemOf(XLIFF_REPORT) },
      },
    },
    "translations/localize/:resource": {
      POST: {
        id: "translations.localize",
        summary: "Copy records into locales",
        path: { resource },
        body: object(
          { ids: RECORD_IDS, to: listOf(ref("Locale"), { minItems: 1 }) },
          {
            from: noted(ref("Locale"), "The default is the global locale."),
            version: noted(TEXT, "The default is every version that is not over."),
            overwrite: noted(FLAG, "Replaces translations that exist."),
            ...DRY_RUN,
          },
        ),
        answers: {
          200: itemOf(object({ created: COUNT, existing: listOf(ref("RowReference")), withoutSource: COUNT })),
        },
      },
    },
  };
}

import type { Config } from "../../config/config";
import { sortableFields } from "../../content/list-query";
import { RECORD_FORMATS } from "../../export/formats";
import { BLANK_CELLS, CONFLICTS, UNKNOWN_KEYS } from "../../import/options";
import type { Resource } from "../../resources/resource";
import { TRANSLATION_MODES } from "../../translation/state-query";
import type { Descriptions } from "../description";
import { filterParameters } from "../filter-parameters";
import { choice, COUNT, FLAG, ID, itemOf, listOf, mapOf, noted, object, type Schemas, TEXT } from "../json-schema";
import { DRY_RUN, LOCALE } from "../parameters";
import { PLACE } from "../shared-schemas";

const CHOICES: Schemas = {
  map: listOf(TEXT, {
    explode: true,
    description: "`Column=field`, once for each column that is not matched by name.",
  }),
  key: noted(TEXT, "The field, or `id`, by which a row finds its record. Without one, every row is a new record."),
  unknown: noted(choice(UNKNOWN_KEYS), "What becomes of a row whose key finds nothing."),
  blank: noted(choice(BLANK_CELLS), "What an empty cell does to its field."),
  conflict: noted(choice(CONFLICTS), "What becomes of a cell of an export that was also edited on the site."),
  ...{ ...LOCALE, version: TEXT, eventId: ID },
  publish: noted(FLAG, "Marks the rows ready."),
  skipBadRows: noted(FLAG, "Imports the good rows. Without it, one bad row stops all."),
  ...DRY_RUN,
  ...{ sheet: TEXT, encoding: TEXT, dateOrder: choice(["dmy", "mdy"]), decimal: choice(["point", "comma"]) },
};

const PROBLEM = object(
  { line: COUNT, message: TEXT },
  { item: COUNT, column: object({ index: COUNT, name: TEXT }), value: TEXT },
);
const CHANGE = object({ field: TEXT, before: TEXT, after: TEXT }, { names: listOf(TEXT) });
const REPORT = object({
  ...{ created: COUNT, changed: COUNT, unchanged: COUNT, skipped: COUNT, bad: COUNT, notReady: COUNT, isWritten: FLAG },
  related: noted(mapOf(COUNT), "By resource: the records that were created for names in relations."),
  problems: noted(listOf(PROBLEM), "The first of `problemCount`."),
  problemCount: COUNT,
  samples: listOf(
    object({ line: COUNT, outcome: choice(["created", "changed"]), title: TEXT, changes: listOf(CHANGE) }, PLACE),
  ),
  warnings: listOf(TEXT),
});

export function describeTransfer(config: Config, resource: Resource): Descriptions {
  const { name, admin } = resource;
  return {
    [`${name}/records/export`]: {
      GET: {
        id: `${name}.export`,
        summary: "Export records",
        description: "What the admin's list holds, live or not, as a file.",
        query: {
          format: noted(choice(Object.keys(RECORD_FORMATS)), "The default is `csv`."),
          ...{ ...LOCALE, mode: choice(TRANSLATION_MODES), q: TEXT },
          ...(admin.scopes.length > 0 && { scope: choice(admin.scopes.map((scope) => scope.name)) }),
          sort: choice(sortableFields(resource).flatMap((field) => [field, `-${field}`])),
          ...filterParameters(config, resource),
        },
        answers: { 200: listOf(mapOf({})) },
        givesFile: Object.values(RECORD_FORMATS).map((type) => type.replace(/;.*/, "")),
      },
    },
    [`${name}/records/import`]: {
      POST: {
        id: `${name}.import`,
        summary: "Import records",
        description: "The body is the file itself: CSV, TSV, XLSX or JSON.",
        query: CHOICES,
        takesFile: ["application/octet-stream"],
        answers: { 200: itemOf(REPORT) },
      },
    },
  };
}

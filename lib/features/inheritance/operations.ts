import { resourceOperation } from "../../model/contracts/operation";
import { hasPartialRows } from "../../schema/table-info";
import { conversionReport, inheritSame, inheritSameSchema } from "./inherit-same";
import { mergeReport, mergeSchema, mergeVersion } from "./merge-version";

export const inheritanceOperations = [
  resourceOperation({
    id: "records.inheritSame",
    http: "POST publishing/inherit/:resource",
    summary: "Inherit what is the same",
    description:
      "Makes whole copies partial, for up to 200 records a call. No locale gets anything else for it, now or later.",
    resources: ({ table }) => hasPartialRows(table),
    admin: true,
    refresh: false,
    right: "edit",
    input: inheritSameSchema,
    output: conversionReport,
    run: inheritSame,
  }),
  resourceOperation({
    id: "records.mergeVersion",
    http: "POST :resource/:id/versions/:version/merge",
    summary: "Merge a version into the first",
    description: "Writes what it has of its own into the first version, and moves it to the trash.",
    resources: ({ traits }) => traits.version,
    admin: true,
    refresh: false,
    right: "edit",
    input: mergeSchema,
    output: mergeReport,
    run: mergeVersion,
  }),
];

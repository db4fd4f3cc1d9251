import { z } from "zod";
import { count, flag, PLACE, text } from "../../model/contracts/schemas";

const names = z.array(text).optional().describe("`after` as a list, for a relation to many.");
const changes = z.array(z.object({ field: text, before: text, after: text, names }));
const sample = z.object({ line: count, outcome: z.enum(["created", "changed"]), title: text, changes, ...PLACE });
const column = z.object({ index: count, name: text });
const problem = z.object({ item: count, column, value: text }).partial().extend({ line: count, message: text });

/** What became of a file's rows, or would. Each row is counted once. */
export const reportSchema = z.object({
  ...{ created: count, changed: count, unchanged: count, bad: count, isWritten: flag },
  skipped: count.describe("Rows with an unknown key that were to be passed over."),
  notReady: count.describe("How many of the created and changed rows are not ready."),
  related: z.record(text, count).describe("By resource: the records that were created for names in relations."),
  problems: z.array(problem).describe("The first of `problemCount`."),
  problemCount: count,
  samples: z.array(sample),
  warnings: z.array(text),
});

export type Sample = z.output<typeof sample>;
export type ImportReport = z.output<typeof reportSchema>;

export interface ImportProgress {
  done: number;
  total: number;
}

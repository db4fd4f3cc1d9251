import { z } from "zod";
import { invalidField } from "../../../base/errors/almanac-error";
import { parseInput } from "../../../base/errors/parse";
import { say } from "../../../base/errors/say";
import { withAllContent } from "../../../content/writes/with-record";
import { seenResources } from "../../../model/access/seen";
import { scheduledResources } from "../../../model/config/find-resource";
import { text } from "../../../model/contracts/schemas";
import { idSchema } from "../../../model/resources/value-schemas";
import type { Context } from "../../../model/types";
import { parseId } from "../../../schema/row";
import { type Edited, storeEdits } from "../../campaigns/store-edits";
import { getEvent } from "../../events/read-events";
import { KINDS, type Remedy, remedySchema } from "./finding";
import { findingsOf, type Found, type Subject, subjectsOf, unedited } from "./preflight";
import { cured } from "./remedies";

export const fixSchema = z.object({
  remedy: remedySchema,
  eventId: idSchema.optional().describe("The event whose preflight has the findings. The default is the site's."),
  keys: z
    .array(text)
    .max(1000)
    .optional()
    .describe("The findings to fix. One that says something else by now is passed over."),
  kinds: z.array(z.enum(KINDS)).optional().describe("In place of keys: all the findings of these kinds."),
});

/** One after another, since a fix may settle the record's other findings, or change them. */
async function fixRecord(
  subject: Subject,
  remedy: Remedy,
  isWanted: (found: Found) => boolean,
): Promise<{ record: Edited; wanted: number; left: number } | undefined> {
  let open = (await findingsOf(subject)).filter(isWanted);
  const wanted = open.length;
  if (wanted === 0) return undefined;
  const record = unedited(subject);
  for (let next = 0; next < open.length;) {
    const after = await cured(subject.inspection, record, (open[next] as Found).flaws, remedy);
    next = after ? 0 : next + 1;
    if (!after) continue;
    record.after = after;
    open = (await findingsOf(subject, after)).filter(isWanted);
  }
  return { record, wanted, left: open.length };
}

/** Applies a remedy to each of some findings that offers it, in one transaction. */
export function fixFindings(
  context: Context,
  input: z.input<typeof fixSchema>,
): Promise<{ fixed: number; left: number }> {
  return withAllContent(context, async (tx) => {
    const { remedy, eventId, keys, kinds } = parseInput(fixSchema, input);
    if (!keys === !kinds) throw invalidField("keys", say("Send either keys or kinds."));
    const event = eventId ? await getEvent(tx, eventId) : undefined;
    const isWanted = ({ finding }: Found): boolean =>
      keys?.includes(finding.key) ?? Boolean(kinds?.includes(finding.kind));
    const tally = { fixed: 0, left: 0 };
    for (const resource of scheduledResources({ resources: seenResources(tx) })) {
      const ids = keys
        ?.map((key) => key.split(":"))
        .flatMap(([name, id]) => (name === resource.name && parseId(id)) || []);
      const subjects = await subjectsOf(tx, resource, event, ids);
      const records: Edited[] = [];
      for (const subject of subjects) {
        const result = await fixRecord(subject, remedy, isWanted);
        if (!result) continue;
        tally.fixed += Math.max(0, result.wanted - result.left);
        tally.left += result.left;
        records.push(result.record);
      }
      if (subjects[0] && records.length > 0) await storeEdits(tx, subjects[0].inspection.resource, records);
    }
    return tally;
  });
}

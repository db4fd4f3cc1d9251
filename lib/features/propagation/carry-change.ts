import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { checkRevision, requireSeenRow } from "../../content/writes/address";
import { updateRowAs } from "../../content/writes/update-row";
import { withRecord } from "../../content/writes/with-record";
import { rowAddress } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row } from "../../schema/row";
import { carryOffer } from "./carry-offer";

const SHAPE = say("This must be a list of targets, each with its version and field.");
const targetsSchema = z.object({
  targets: z.array(z.object({ version: z.string(SHAPE), field: z.string(SHAPE) }, SHAPE), SHAPE),
});
/** The row must still be at the revision whose change is carried. */
export const carrySchema = rowAddress.extend({ revision: idSchema, ...targetsSchema.shape });
export type CarryInput = z.input<typeof carrySchema>;

/** Applies a row's last change to other versions, all or none, and only where they still hold the old value. */
export function carryChange(context: Context, resource: Resource, input: CarryInput): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const source = requireSeenRow(tx, rows, input);
    checkRevision(source, input.revision);
    const offered = (await carryOffer(tx, resource, source, rows))?.targets ?? [];
    const chosen = parseInput(targetsSchema, input).targets.map(({ version, field }) => {
      const target = offered.find((other) => other.version === version && other.field === field);
      if (target) return target;
      throw new AlmanacError(
        "conflict",
        say('"{version}" no longer holds the old value of {field}, or is not yours to change. Nothing was applied.', {
          version,
          field,
        }),
      );
    });

    const written: Row[] = [];
    for (const group of groupBy(chosen, ({ version, locale }) => JSON.stringify([version, locale])).values()) {
      const [{ version, locale }] = group;
      const values = pickValues(
        source,
        group.map(({ field }) => field),
      );
      written.push(await updateRowAs("carry", tx, resource, { id: source.id, version, locale, values }));
    }
    return written;
  });
}

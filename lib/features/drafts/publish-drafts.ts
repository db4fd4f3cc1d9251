import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import {
  conflictingFields,
  type Draft,
  draftedChanges,
  draftOn,
  logDrafts,
  type SeenDraft,
} from "../../content/drafts/draft";
import type { PlacedDraft } from "../../content/drafts/read-drafts";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { updateRowAs } from "../../content/writes/update-row";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { requireFieldRights } from "../../model/access/field-rights";
import { asDraft, requireEditRow } from "../../model/access/row-rights";
import { requireResource } from "../../model/config/find-resource";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { anyOf } from "../../store/database/any-of";
import { missingRelated } from "./missing-related";
import { saveDraft, type SaveDraftInput } from "./save-draft";
import { selectDrafts } from "./select-drafts";

export interface PublishDraftsInput {
  drafts: readonly SeenDraft[];
  /** Marks related records ready that would otherwise be missing: all that can be, or the ones named. */
  includeRelated?: boolean | readonly { resource: string; id: number }[];
}

export interface Published {
  resource: Resource;
  row: Row;
}

export const includeSchema = z.object({
  includeRelated: z
    .union(
      [z.boolean(), z.array(z.object({ resource: z.string(), id: idSchema }))],
      say("This must be true, false, or a list of records, each with its resource and id."),
    )
    .default(false)
    .describe("Marks related records ready that would otherwise be missing: all that can be, or those named."),
});

export function valuesToPublish(resource: Resource, stored: Draft, row: Row): Values {
  // An earlier draft of the same batch may have changed what this row inherits.
  const draft = draftOn(resource, row, stored);
  const fields = conflictingFields(draft, row);
  if (fields.length === 0) return draftedChanges(resource, draft);
  const issues = fields.map((field) => ({
    field,
    message: say("The row has changed here since the draft did. Choose which value to keep."),
  }));
  throw new AlmanacError(
    "conflict",
    say("The row has changed since the draft was saved, in {fields}. Settle that first.", {
      fields: fields.join(", "),
    }),
    issues,
  );
}

async function remove(tx: Context, selected: readonly PlacedDraft[]): Promise<void> {
  await tx.db.delete(drafts).where(
    anyOf(
      drafts.id,
      selected.map(({ draft }) => draft.id),
    ),
  );
}

/** Writes drafts into their rows, all or none. Fields that a draft does not touch keep whatever they hold by now. */
export function publishDrafts(context: Context, input: PublishDraftsInput): Promise<Published[]> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "publish");
    const { includeRelated } = parseInput(includeSchema, input);
    const selected = await selectDrafts(tx, input.drafts);
    for (const { resource } of selected) requireRight(tx, "publish", resource);
    const isIncluded = ({ resource, id }: { resource: string; id: number }): boolean =>
      includeRelated === true ||
      (includeRelated && includeRelated.some((named) => named.resource === resource && named.id === id));
    const related = includeRelated
      ? (await missingRelated(tx, selected)).filter((missing) => missing.canInclude && isIncluded(missing))
      : [];

    const published: Published[] = [];
    for (const [index, { draft, resource, row }] of selected.entries()) {
      const reference = referenceTo(resource, row);
      const change = {
        ...reference,
        values: (current: Row) => valuesToPublish(resource, draft, current),
        publishAllLocales: draft.publishAllLocales,
      };
      published.push({
        resource,
        row: await naming(reference, index, () => updateRowAs("publish-draft", tx, resource, change)),
      });
    }
    for (const missing of related) {
      await updateRowAs("ready", tx, requireResource(tx.config, missing.resource), {
        ...missing,
        values: { publishReady: true },
      });
    }
    await remove(tx, selected);
    return published;
  });
}

/** Adds some last edits to a row's draft, and publishes it. */
export function saveAndPublishDraft(context: Context, resource: Resource, input: SaveDraftInput): Promise<Row> {
  return withAllContent(context, async (tx) => {
    const { row, draft } = await saveDraft(tx, resource, input);
    return draft ? ((await publishDrafts(tx, { drafts: [draft] }))[0]?.row ?? row) : row;
  });
}

/** Throws drafts away, all or none. */
export function discardDrafts(context: Context, input: { drafts: readonly SeenDraft[] }): Promise<void> {
  return withAllContent(context, async (tx) => {
    const selected = await selectDrafts(tx, input.drafts);
    for (const { draft, resource, row } of selected) {
      requireEditRow(tx, resource, asDraft(row));
      requireFieldRights(tx, resource, draft.values, row);
    }
    await remove(tx, selected);
    await logDrafts(tx, "delete", selected);
  });
}

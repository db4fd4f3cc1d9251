// Replacing a file and renaming one both rewrite the values that hold it, under the same rights.
import { eq } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField, invalidFields } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { can, fieldRefusal, forbidden, requireRight } from "../../model/access/context";
import { canViewLocale, requireEditLocale } from "../../model/access/locale-rights";
import { seenResource } from "../../model/access/seen";
import { count, DRY_RUN, flag, text } from "../../model/contracts/schemas";
import { findField } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { folderIdSchema, holdFolder } from "./folders";
import { requireRecord, placeSchema } from "./library";
import { fieldsHoldingMedia } from "./media-fields";
import { planSwap, type Reach, type RowPlan } from "./plan-swap";
import { itemOf, noSuchFile } from "./record";
import type { Swap } from "./swap";
import { fileNameSchema } from "./upload";
import { writeSwap } from "./write-swap";
import { unseenUploads } from "./unseen";

const MAX_LISTED = 100;

export const replaceSchema = z.object({
  id: idSchema,
  with: idSchema.describe("The id of the upload that takes its place."),
  ...DRY_RUN,
});

export const replaceReport = z.object({
  changes: z
    .array(placeSchema.extend({ isReframed: flag.describe("Its crop or focal point was fitted to another shape.") }))
    .describe(`The first ${MAX_LISTED}.`),
  total: count.describe("How many changes there are: one for each field of a row or a draft."),
  reframed: count.describe("How many of them were fitted to another shape."),
  notSearched: z.array(text).describe("The resources that can hold files, but are not in the database."),
});
export type ReplaceReport = z.output<typeof replaceReport>;

export const changeSchema = z.object({
  id: idSchema,
  name: fileNameSchema.optional(),
  folderId: folderIdSchema.optional(),
});

type Change = Reach & { resource: Resource; plan: RowPlan };

const isSeen = (tx: Context, { resource, plan, field }: Change): boolean =>
  can(tx, "read", resource) &&
  canViewLocale(tx, plan.row.locale) &&
  findField(seenResource(tx, resource), field.name) !== undefined;

function requireRights(tx: Context, { resource, plan, field }: Change): void {
  requireRight(tx, "edit", resource);
  requireRight(tx, "publish", resource);
  requireEditLocale(tx, plan.row.locale);
  if (field.synced) requireEditLocale(tx);
  if (findField(seenResource(tx, resource), field.name)?.readOnly) throw fieldRefusal(tx, resource, field.name);
}

/** What a validator had against the row before is not the swap's doing. */
async function validate(tx: Context, resource: Resource, { row, own, copies }: RowPlan): Promise<void> {
  for (const validator of resource.validators) {
    const found = Object.entries((await validator({ ...row, ...copies, ...own }, tx)) ?? {});
    const earlier = found.length > 0 ? await validator({ ...row }, tx) : undefined;
    const issues = found.flatMap(([field, message]) => (message && !earlier?.[field] ? { field, message } : []));
    if (issues.length === 0) continue;
    const isOpen = issues.every(
      ({ field }) => !findField(resource, field) || findField(seenResource(tx, resource), field),
    );
    throw isOpen ? invalidFields(issues) : new AlmanacError("invalid", say("This would not be valid with that file."));
  }
}

async function check(tx: Context, changes: readonly Change[]): Promise<void> {
  // First, so that nothing that is said below can be about what is hidden.
  if (!changes.every((change) => isSeen(tx, change)))
    throw forbidden(say("This file is also used in content that {name} may not change.", { name: tx.actor.name }));
  const each = async (step: (change: Change) => unknown): Promise<void> => {
    for (const [index, change] of changes.entries())
      await naming(referenceTo(change.resource, change.plan.row), index, () => step(change));
  };
  await each((change) => requireRights(tx, change));
  await each(({ field, problem }) => {
    if (problem) throw invalidField(field.name, problem);
  });
  await each(({ resource, plan, field, place }) =>
    place === "row" && field === plan.reaches[0]?.field ? validate(tx, resource, plan) : undefined,
  );
}

async function swapEverywhere(tx: Context, swap: Swap, dryRun = false): Promise<Change[]> {
  const planned = new Map<Resource, RowPlan[][]>();
  for (const resource of tx.config.resources) planned.set(resource, await planSwap(tx, resource, swap));
  const changes = [...planned].flatMap(([resource, records]) =>
    records.flat().flatMap((plan) => plan.reaches.map((reach) => ({ ...reach, resource, plan }))),
  );
  await check(tx, changes);
  if (!dryRun) for (const [resource, records] of planned) await writeSwap(tx, resource, records, swap);
  return changes;
}

/**
 * Puts another upload wherever a row, a draft or the trash holds this one, all or nothing. The former stays in the
 * library, so its addresses go on working and the revisions that hold it can be restored.
 */
export async function replaceMedia(context: Context, given: z.input<typeof replaceSchema>): Promise<ReplaceReport> {
  requireRight(context, "publish");
  const input = parseInput(replaceSchema, given);
  if (input.with === input.id) throw invalidField("with", say("A file cannot replace itself. Choose another one."));
  return (input.dryRun ? inTransaction : withAllContent)(context, async (tx) => {
    const from = await requireRecord(tx, input.id);
    const [to] = await tx.db.select().from(media).where(eq(media.id, input.with));
    if (!to || (await unseenUploads(tx, [to.id])).length > 0)
      throw invalidField("with", noSuchFile(input.with).said.message);
    const changes = await swapEverywhere(tx, { from, to }, input.dryRun);
    if (!input.dryRun && changes.length > 0)
      await tx.db.update(media).set({ wasUsed: true }).where(eq(media.id, to.id));
    const outside = tx.config.resources.filter((one) => one.source && can(tx, "read", one));
    return {
      changes: changes.slice(0, MAX_LISTED).map(({ resource, plan, field, place, isReframed = false }) => ({
        ...referenceTo(resource, plan.row),
        ...{ field: field.name, place, isReframed },
      })),
      total: changes.length,
      reframed: changes.filter(({ isReframed }) => isReframed).length,
      notSearched: outside.flatMap((one) => (fieldsHoldingMedia(seenResource(tx, one)).length > 0 ? one.name : [])),
    };
  });
}

/** Renames a file, or moves it. Visitors see the name, so the values that hold the file get it too. */
export async function updateMedia(context: Context, given: z.input<typeof changeSchema>): Promise<MediaItem> {
  requireRight(context, "edit");
  const input = parseInput(changeSchema, given);
  return (input.name === undefined ? inTransaction : withAllContent)(context, async (tx) => {
    const from = await requireRecord(tx, input.id);
    const { name = from.name, folderId } = input;
    await holdFolder(tx, folderId);
    if (name !== from.name) {
      await swapEverywhere(tx, { from, to: { ...from, name } });
      await tx.db.update(media).set({ name }).where(eq(media.id, from.id));
    }
    if (folderId !== undefined) await tx.db.update(media).set({ folderId }).where(eq(media.id, from.id));
    return itemOf({ ...from, name, folderId: folderId === undefined ? from.folderId : folderId });
  });
}

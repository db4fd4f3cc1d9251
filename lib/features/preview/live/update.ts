import { randomUUID } from "node:crypto";
import { z } from "zod";
import { unique } from "../../../base/collections/group-by";
import { invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import { pathsAmong, statesInView, type View } from "../../../content/addresses/site-paths";
import { draftOf, withDraft } from "../../../content/drafts/draft";
import { storedRows } from "../../../content/reads/record-rows";
import { requireSeenRow } from "../../../content/writes/address";
import { forbidden } from "../../../model/access/context";
import { asDraft, requireEditRow } from "../../../model/access/row-rights";
import { canPreview } from "../../../model/access/seen";
import { flag, locale, rowAddress, values } from "../../../model/contracts/schemas";
import { mergeStack } from "../../../model/inheritance/merge";
import { resolveLocale } from "../../../model/localization/locales";
import { type Market, marketOf } from "../../../model/localization/markets";
import { endOf, holdsAt, liveStack, startOf } from "../../../model/publishing/live-rule";
import type { Context, Resource } from "../../../model/types";
import { changedValues, type PublishingState, type Row, sameAddress } from "../../../schema/row";
import { lookUpAddress } from "../../addresses/look-up";
import { userToken } from "../front-end-token";
import { previewSchema } from "../preview";
import { goodValues } from "./good-values";
import {
  dropExpiredPreviews,
  findLivePreview,
  hasLivePreview,
  keepLivePreview,
  type LivePreview,
  modesOf,
} from "./live-previews";

export const livePreviewSchema = rowAddress.extend({
  /** The id that an earlier answer gave. */
  preview: z.uuid().optional(),
  /** The fields that have been edited in the form. */
  values: values(),
  /** The form began from the row's draft. */
  withDraft: flag.optional(),
  publishAllLocales: flag.optional(),
  /** The locale to see the page in. */
  market: locale,
  ...previewSchema.shape,
});

export interface LivePage {
  preview: string;
  /** The record's address with the form's values. It has none where it is not live. */
  path: string | undefined;
  /** The instant that is shown, unless that is now. */
  at: Date | undefined;
  /** Whether the edited row has a part in the page, which another version or locale may have instead. */
  isShown: boolean;
  /** The paths of the values that a save would refuse. */
  behind: string[];
  /** Lets a front end read this preview. Only a site that has front ends gives one. */
  token?: string;
}

interface Sight extends Pick<LivePage, "path" | "at" | "isShown"> {
  view: View;
}

/** With no instant chosen, a row is seen at the nearest one in its window. */
function instantIn(row: PublishingState, market: Market, now: Date): Date | undefined {
  if (holdsAt(row, now.getTime(), market)) return undefined;
  const start = startOf(row, market);
  return new Date(start > now.getTime() ? start : Math.max(start, endOf(row, market) - 1000));
}

async function sightOf(
  context: Context,
  resource: Resource,
  row: Row,
  market: Market,
  preview: LivePreview,
): Promise<Sight> {
  const modes = await modesOf(context, preview);
  const records = await statesInView(context, resource, [row.id], modes);
  const rows = records.get(row.id) ?? [];
  const at = modes.at ?? instantIn(rows.find((other) => sameAddress(other, row)) ?? row, market, context.now());
  const time = (at ?? context.now()).getTime();
  const stack = liveStack(rows, market, time);
  const live = mergeStack(stack);
  return {
    at,
    path: live && pathsAmong(context.config, resource, records)(live, market.locale, time),
    isShown: stack.some((other) => sameAddress(other, row)),
    view: { ...modes, at, locale: market.locale },
  };
}

/** A slug that is being typed passes through those of other records, whose pages the preview must not show. */
async function isTaken(context: Context, resource: Resource, id: number, { path, view }: Sight): Promise<boolean> {
  const found = path === undefined ? undefined : await lookUpAddress(context, path, view);
  return found?.kind === "record" && (found.resource !== resource.name || found.id !== id);
}

/** Checks a form's values as a save would, and keeps them for the actor's own requests from that form's frame. */
export async function updateLivePreview(
  context: Context,
  resource: Resource,
  input: z.output<typeof livePreviewSchema>,
): Promise<LivePage> {
  const { config } = context;
  const market = marketOf(config, resolveLocale(config, input.market));
  if (!canPreview(context, market.locale))
    throw forbidden(say("A preview takes the right to see everything in its locale."));
  if (!hasLivePreview(resource))
    throw invalidField("resource", say("There is no live preview of {resource}.", { resource: resource.name }));
  const rows = await storedRows(context, resource, input.id);
  const row = requireSeenRow(context, rows, input);
  if (Object.keys(input.values).length > 0) requireEditRow(context, resource, asDraft(row));
  const draft = input.withDraft ? await draftOf(context.db, resource, row) : undefined;
  const earlier = input.preview ? await findLivePreview(context, input.preview) : undefined;
  if (!earlier) await dropExpiredPreviews(context);
  const shown = earlier?.tableName === resource.tableName && earlier.rowId === row.rowId ? earlier.values : {};

  async function attempt(refused: string[]): Promise<{ preview: LivePreview; sight: Sight; behind: string[] }> {
    const edit = { base: withDraft(resource, row, draft), rows, sent: input.values, shown, refused };
    const { values: good, behind } = await goodValues(context, resource, edit);
    const preview: LivePreview = {
      ...{ id: input.preview ?? randomUUID(), tableName: resource.tableName, recordId: row.id, rowId: row.rowId },
      values: changedValues(row, { ...draft?.values, ...good }),
      publishAllLocales: input.publishAllLocales ?? false,
      readyRows: [],
      ...{ at: input.at ?? null, ignoreReady: input.ignoreReady, includeDrafts: input.includeDrafts },
    };
    const sight = await sightOf(context, resource, row, market, preview);
    if (sight.path) return { preview, sight, behind };
    // The translation of a page that is not published yet has no page without what it inherits from.
    const bases = rows.filter(({ version }) => version === row.version || version === config.firstVersion);
    const widened = { ...preview, readyRows: bases.map(({ rowId }) => rowId) };
    return { preview: widened, sight: await sightOf(context, resource, row, market, widened), behind };
  }

  const naming = [resource.slugField, resource.parentField].flatMap((name) =>
    name && name in input.values ? name : [],
  );
  const first = await attempt([]);
  const isClash = naming.length > 0 && (await isTaken(context, resource, row.id, first.sight));
  const { preview, sight, behind } = isClash ? await attempt(naming) : first;
  await keepLivePreview(context, { ...preview, at: sight.at ?? null });
  const token = config.frontEnds.length > 0 ? await userToken(context, { live: preview.id }) : undefined;
  return { preview: preview.id, path: sight.path, at: sight.at, isShown: sight.isShown, behind: unique(behind), token };
}

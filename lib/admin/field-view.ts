import { z } from "zod";
import { groupBy, unique } from "../base/collections/group-by";
import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import { asPlanned } from "../content/drafts/plans";
import { recordRows } from "../content/reads/record-rows";
import { type PageView, pageViewSchema, type Reach, reachOf } from "../features/preview/reach";
import { can } from "../model/access/context";
import { canEditLocale, viewableLocales } from "../model/access/locale-rights";
import { asDraft, canEditRow, waitsForApproval } from "../model/access/row-rights";
import { seenResource, seenValues } from "../model/access/seen";
import { locale as localeSchema, rowAddress, text } from "../model/contracts/schemas";
import { fieldAt, headOf, valueAt } from "../model/fields/group/paths";
import { inheritedValues } from "../model/inheritance/shown-row";
import { resolveLocale } from "../model/localization/locales";
import { marketOf } from "../model/localization/markets";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";
import { events } from "../schema/system-tables";
import { everydayChoice, type Outlook, rowAt, spansFrom, timedChoices, type VersionChoice } from "./field-places";
import { type FormView, formView } from "./form-view";

/** Its version and its locale are those that the text on the page comes from. */
export const fieldRequest = rowAddress.extend({
  ...{ resource: text, field: text, pageLocale: localeSchema.optional(), onPage: pageViewSchema.optional() },
  into: z.object({ version: text.optional(), locale: localeSchema.optional() }).optional(),
});

export type FieldRequest = z.output<typeof fieldRequest>;

/** One field of a row, for the editor on the page. */
export interface FieldView extends Pick<FormView, "mayEdit" | "mayWrite"> {
  address: { id: number; version?: string; locale?: string };
  /** Missing while there is no row: saving makes one, which inherits everything else. */
  revision: number | undefined;
  isReady: boolean;
  /** The draft's, if it has one. */
  value: unknown;
  draft: { id: number; revision: number; otherFields: string[] } | undefined;
  source: NonNullable<FormView["translation"]>["source"] | undefined;
  /** Where else the edit can go. */
  versions: { version: string; eventName: string | undefined; isEveryday: boolean; isNew: boolean }[];
  locales: string[];
  /** Once it is published. */
  reach: Reach[];
}

export interface FieldTarget {
  outlook: Outlook;
  choice: VersionChoice;
  /** The row to edit, and for a synced field the others that a new version needs. Those without a `rowId` are to be made. */
  edited: [Row, ...Row[]];
  choices: VersionChoice[];
  locales: (string | undefined)[];
}

const noSuchField = (): AlmanacError => new AlmanacError("not-found", say("There is no such field."));

/** The locales that an edit can go to: from the page's own up to the one that the text comes from. */
function localeChoices(
  context: Context,
  { rows, field, market }: Outlook,
  from: string | undefined,
): (string | undefined)[] {
  const { globalLocale } = context.config;
  if (rows[0]?.locale === undefined) return [undefined];
  if (field.synced) return [rows.some(({ locale }) => locale === globalLocale) ? globalLocale : from];
  const closer = market.chain.slice(0, Math.max(1, market.chain.indexOf(from ?? market.locale) + 1));
  const editable = closer.filter((locale) => canEditLocale(context, locale));
  return editable.length > 0 ? editable : [from ?? market.locale];
}

/** During a preview the default is the event in force, provided that the page would then show the edit. */
export async function fieldTarget(context: Context, resource: Resource, request: FieldRequest): Promise<FieldTarget> {
  const { config, db } = context;
  const rows = await asPlanned(db, resource, await recordRows(context, resource, request.id));
  const { fields } = seenResource(context, resource);
  const [field] = rows.flatMap((row) => fieldAt(fields, row, request.field) ?? []);
  if (!field) throw noSuchField();
  const market = marketOf(config, resolveLocale(config, request.pageLocale ?? request.locale));
  const outlook = { rows, field, market };
  const now = context.now().getTime();
  const { at: instant, isPreview }: PageView = request.onPage ?? { isPreview: false };
  const at = instant?.getTime() ?? now;

  const { version: hasVersions, schedule } = resource.traits;
  const all = hasVersions && schedule ? await db.select().from(events) : [];
  const everyday = everydayChoice(outlook, now);
  const shown = rows.find(({ version }) => version === (request.version ?? everyday?.version)) ?? rows[0];
  const origin = { version: shown?.version, event: all.find(({ id }) => id === shown?.eventId) };
  const timed = hasVersions ? timedChoices(outlook, all, at) : [];
  // A block that a campaign adds has no everyday text.
  const hasEveryday = rows.some((row) => row.version === everyday?.version && valueAt(row, field.name) !== undefined);
  const listed = groupBy([...(everyday && hasEveryday ? [everyday] : []), origin, ...timed], ({ version }) => version);
  const choices: VersionChoice[] = [...listed.values()].map(([first]) => first);
  const locales = localeChoices(context, outlook, request.locale);
  const locale = request.into?.locale ?? locales[0];
  if (!locales.includes(locale)) throw noSuchField();

  function editedBy(choice: VersionChoice): FieldTarget["edited"] {
    const isNewVersion = !rows.some(({ version }) => version === choice.version);
    // Each locale's own rows come before the global one's, so a synced field needs a row in each.
    const others = field?.synced && isNewVersion ? unique(rows.map((row) => row.locale)) : [];
    const sharing = others.filter((other) => other !== locale && canEditLocale(context, other));
    return [rowAt(outlook, choice, locale), ...sharing.map((other) => rowAt(outlook, choice, other))];
  }
  const wouldShow = (choice: VersionChoice): boolean =>
    spansFrom(outlook, editedBy(choice), market).some(({ start, end }) => start <= at && at < end);
  const isTimed = origin.version !== everyday?.version;
  const suggested =
    isPreview && !origin.event ? timed.find((one) => (one.event || !isTimed) && wouldShow(one)) : undefined;
  const wanted = request.into?.version ?? (suggested ?? origin).version;
  const choice = choices.find(({ version }) => version === wanted);
  if (!choice) throw new AlmanacError("conflict", say("The record or its events have changed. Reload the page."));
  return { outlook, choice, edited: editedBy(choice), choices, locales };
}

type RowPart = Pick<FieldView, "revision" | "isReady" | "value" | "draft" | "source" | "mayEdit" | "mayWrite">;

async function ofStoredRow(context: Context, resource: Resource, { field }: Outlook, stored: Row): Promise<RowPart> {
  const { id, version, locale = context.config.globalLocale } = stored;
  const view = await formView(context, resource, { id, version, locale });
  const { row, draft } = view;
  if (!row) throw noSuchField();
  const mayEdit = view.mayEdit && !field.readOnly && (!field.synced || view.mayEditSynced);
  const otherFields = Object.keys(draft?.values ?? {}).filter((name) =>
    resource.fields.some((other) => other.name === name && other.name !== headOf(field.name)),
  );
  return {
    ...{
      mayEdit,
      mayWrite: mayEdit && view.mayWrite && !waitsForApproval(context, resource, {}),
      revision: row.revision,
      isReady: row.publishReady !== false,
    },
    value: valueAt(seenValues(context, resource, { ...row, ...draft?.values }), field.name),
    draft: draft && { id: draft.id, revision: draft.revision, otherFields },
    source: view.translation?.source,
  };
}

function ofNewRow(context: Context, resource: Resource, { rows, field }: Outlook, row: Row): RowPart {
  // To put a record into an event is to schedule it.
  const startsVersion = !rows.some(({ version }) => version === row.version);
  const mayAdd = !field.readOnly && (!startsVersion || can(context, "publish", resource));
  return {
    ...{ revision: undefined, isReady: false, draft: undefined, source: undefined },
    mayWrite: mayAdd && canEditRow(context, resource, row) && !waitsForApproval(context, resource, row),
    mayEdit: mayAdd && canEditRow(context, resource, asDraft(row)),
    value:
      valueAt(inheritedValues(context.config, resource, row, rows, context.now().getTime()) ?? {}, field.name) ?? null,
  };
}

/** A synced field is edited on the global row, wherever it was clicked. */
export async function fieldView(context: Context, resource: Resource, request: FieldRequest): Promise<FieldView> {
  const { outlook, edited, choices, locales } = await fieldTarget(context, resource, request);
  const [row] = edited;
  const now = context.now().getTime();
  const spans = viewableLocales(context).flatMap((locale) => {
    const market = marketOf(context.config, locale);
    const ahead = spansFrom(outlook, edited, market).filter(({ end }) => end > now);
    // Campaigns may interrupt it. What matters is when it begins, and whether it ends for good.
    return ahead[0] ? { market, start: ahead[0].start, end: Math.max(...ahead.map(({ end }) => end)) } : [];
  });
  return {
    ...(row.rowId ? await ofStoredRow(context, resource, outlook, row) : ofNewRow(context, resource, outlook, row)),
    address: { id: request.id, version: row.version, locale: row.locale },
    versions: choices.flatMap(({ version, event, isEveryday = false }) => {
      const isNew = !outlook.rows.some((other) => other.version === version);
      return version ? { version, eventName: event?.name, isEveryday, isNew } : [];
    }),
    locales: locales.flatMap((locale) => locale ?? []),
    reach: reachOf(spans, outlook.market.locale, now),
  };
}

import { publicAddress } from "../base/domains/addresses";
import { canonicalPath } from "../base/network/mount-paths";
import { timeZoneNames } from "../base/time/time-zones";
import { pathsFor } from "../content/addresses/site-paths";
import { draftOf, withDraft } from "../content/drafts/draft";
import { recordRows } from "../content/reads/record-rows";
import { requireVersion } from "../content/writes/address";
import { beginsInGlobalLocale } from "../content/writes/create-record";
import { ownsSyncedFields } from "../content/writes/synced-fields";
import type { Event } from "../features/events/event";
import { eventChoices } from "../features/events/read-events";
import { hasLivePreview } from "../features/preview/live/live-previews";
import { can } from "../model/access/context";
import { canEditLocale } from "../model/access/locale-rights";
import { asDraft, canEditRow, waitsForApproval } from "../model/access/row-rights";
import { canPreview } from "../model/access/seen";
import { computedTexts } from "../model/fields/computed";
import { shownAt } from "../model/inheritance/shown-row";
import { localeChain } from "../model/localization/locales";
import { nearestInChain } from "../model/publishing/live-rule";
import type { Context, Resource } from "../model/types";
import type { Row, Values } from "../schema/row";
import { type DraftView, draftView } from "./draft-view";
import { type InheritanceView, inheritanceView } from "./inheritance-view";
import { type RelatedTitles, relatedTitles } from "./related-titles";
import { type RowReview, rowReviews } from "./review-view";
import { type TranslationView, translationView } from "./translation-view";
import { leadingVersion, type VersionsView, versionsView } from "./versions-view";

export interface FormView {
  /** The locale that was asked for, which a fallback row does not have. */
  locale: string;
  now: number;
  /** Both are missing for a record that is being created. */
  row?: Row;
  record?: VersionsView;
  /** The version has no row in this locale, and `row` is the one that it would be copied from. */
  isFallback: boolean;
  /** The edits that the form holds on top of the row. */
  draft?: DraftView;
  /** The row has a draft, and the form was asked to leave it aside. */
  isDraftAside?: boolean;
  /** Someone who may edit but not write can save drafts only. */
  mayEdit: boolean;
  mayWrite: boolean;
  mayEditSynced: boolean;
  /** Those that the row waits in. */
  reviews: RowReview[];
  /** For a row that is translated from another. */
  translation?: TranslationView;
  inheritance?: InheritanceView;
  titles: RelatedTitles;
  /** The computed fields, as text. */
  computed: Record<string, string>;
  events: Event[];
  timeZones: string[];
  sitePath?: string;
  /** Where visitors find that page, which may be on a domain. */
  siteAddress?: string;
  hasLivePreview: boolean;
  /** What a new record begins with. */
  initial?: Values;
}

type Choices = Pick<FormView, "now" | "events" | "timeZones" | "hasLivePreview">;

async function choices(context: Context, resource: Resource, row?: Row): Promise<Choices> {
  return {
    now: context.now().getTime(),
    events: resource.traits.schedule ? await eventChoices(context, row?.eventId) : [],
    timeZones: timeZoneNames(context.config.timeZone),
    hasLivePreview: hasLivePreview(resource) && context.config.locales.some((locale) => canPreview(context, locale)),
  };
}

export async function newFormView(
  context: Context,
  resource: Resource,
  wanted: string,
  parent?: number,
): Promise<FormView> {
  const { traits } = resource;
  const locale = traits.locale && !beginsInGlobalLocale(resource) ? wanted : context.config.globalLocale;
  const mayEdit =
    can(context, "create", resource) &&
    canEditRow(context, resource, { locale, publishReady: traits.visible ? false : undefined });
  const initial = resource.parentField && parent ? { [resource.parentField]: parent } : {};
  return {
    ...(await choices(context, resource)),
    locale,
    isFallback: false,
    mayEdit,
    mayWrite: mayEdit,
    mayEditSynced: mayEdit,
    reviews: [],
    initial,
    titles: await relatedTitles(context, resource, [initial], locale),
    computed: {},
  };
}

/** With no version named, it opens the one that the list shows. */
export async function formView(
  context: Context,
  resource: Resource,
  { id, version, locale, withoutDraft }: { id: number; version?: string; locale: string; withoutDraft?: boolean },
): Promise<FormView> {
  const { config } = context;
  const rows = await recordRows(context, resource, id);
  const record = versionsView(context, resource, rows, locale);
  const versionRows = requireVersion(config, rows, version ?? leadingVersion(record.versions)?.name);
  const row = nearestInChain(versionRows, localeChain(config, locale)) ?? versionRows[0];
  const isFallback = (row.locale ?? locale) !== locale;
  const mayEdit = !isFallback && canEditRow(context, resource, asDraft(row));
  const stored = isFallback ? undefined : await draftOf(context.db, resource, row);
  const isDraftAside = Boolean(stored && withoutDraft && canEditRow(context, resource, row));
  const draft = stored && !isDraftAside ? await draftView(context, { draft: stored, resource, row, rows }) : undefined;
  const shown = withDraft(resource, row, draft);
  const inheritance = isFallback ? undefined : inheritanceView(context, resource, shown, rows);
  const [offered, titles, reviews] = await Promise.all([
    choices(context, resource, shown),
    relatedTitles(context, resource, [row, shown, inheritance?.inherited ?? {}], locale),
    isFallback || resource.source ? [] : rowReviews(context, resource, row),
  ]);
  const sitePath = (await pathsFor(context, resource, [row]))(row, locale, shownAt(row, record.market, offered.now));
  return {
    ...offered,
    locale,
    row,
    record,
    isFallback,
    draft,
    isDraftAside,
    reviews,
    inheritance,
    translation: isFallback ? undefined : await translationView(context, resource, shown, rows),
    mayEdit,
    mayWrite:
      mayEdit &&
      canEditRow(context, resource, row) &&
      (!draft || can(context, "publish", resource)) &&
      ![row, shown].some((state) => waitsForApproval(context, resource, state)),
    mayEditSynced: mayEdit && ownsSyncedFields(config, row.locale, versionRows) && canEditLocale(context),
    titles,
    computed: computedTexts(context, resource, shown, resource.admin.edit),
    sitePath,
    siteAddress: sitePath && canonicalPath(publicAddress(config, sitePath)),
  };
}

import { recordsWithDrafts } from "../content/drafts/read-drafts";
import { listHeadlines, versionCounts } from "../content/reads/headlines";
import type { Page } from "../content/reads/paging";
import { OPEN_STATES, type RecordState } from "../content/translation/states";
import { listSelection, type ListState } from "../features/lists/list-state";
import { PREVIEW_SIZES, rendition } from "../features/media/urls";
import { recordStatesByLocale } from "../features/translation/coverage";
import { computedTexts } from "../model/fields/computed";
import { localeChain } from "../model/localization/locales";
import { chainPosition } from "../model/publishing/live-rule";
import { type Status, unrivalledStatus } from "../model/publishing/status";
import { findField, namesOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import type { ImageValue } from "../schema/media/value";
import { pickValues, type Row, type Values } from "../schema/row";
import { type RelatedTitles, relatedTitles } from "./related-titles";
import { versionsToOpen } from "./versions-to-open";

export interface ListLine {
  /** Without the fields that the list does not show. */
  row: Row;
  /** `undefined` if the record has no row in the locale's chain. */
  status: Status | undefined;
  computed: Record<string, string>;
  /** The address of its picture. `null` keeps the place of one, in a list that has pictures. */
  picture: string | null | undefined;
  versionCount: number;
  hasDraft: boolean;
  /** By locale, for a resource that has them. */
  translations: Partial<Record<string, RecordState>>;
  /** By locale: the version that is in that state, where the line's own is not. */
  versionsInState: Partial<Record<string, string>>;
  /** Where the line leads: in a list of records in some state, to a row that is in it. */
  opens: Pick<Row, "id" | "version" | "locale">;
}

export interface ListView extends Page<ListLine> {
  state: ListState;
  columns: readonly string[];
  titles: RelatedTitles;
}

const ALWAYS_SHOWN = ["id", "version", "locale", "scheduledStartAt", "scheduledEndAt", "updatedAt"];

const needsWork = (state: string | undefined): boolean => OPEN_STATES.some((open) => open === state);

function rowToOpen(
  { locale, mode }: ListState,
  row: Row,
  { translations, versionsInState }: Pick<ListLine, "translations" | "versionsInState">,
): ListLine["opens"] {
  const isAboutText = needsWork(mode);
  // In the global locale, these list what is so in any other.
  const found = isAboutText
    ? [locale, ...Object.keys(translations)].find((code) => translations[code] === mode)
    : locale;
  const version = (isAboutText || (mode === "localized" && row.locale !== locale)) && versionsInState[found ?? locale];
  return { id: row.id, version: version || row.version, locale: found ?? locale };
}

const pictureOf = (image: ImageValue | null): string | null => image && rendition(image, PREVIEW_SIZES.small).url;

export async function listView(context: Context, resource: Resource, state: ListState): Promise<ListView> {
  const { locale, mode, page, limit } = state;
  const selection = listSelection(context, resource, state);
  const found = await listHeadlines(context, resource, { ...selection, page, limit });
  const columns = state.columns ?? resource.admin.index;
  // A field's component may need its neighbours, as an amount does its currency.
  const kept = [
    ...ALWAYS_SHOWN,
    ...columns,
    ...namesOf(resource.fields.filter(({ type }) => type === "select" || type === "text")),
  ];
  const shown = found.items.map((row) => pickValues(row, kept));
  const filtered = Object.entries(selection.where ?? {}).map(([name, conditions]) => ({
    [name]: Object.values(conditions as Values)
      .flat()
      .filter(Boolean),
  }));
  const ids = found.items.map((row) => row.id);
  const [counts, drafted, states, titles] = await Promise.all([
    versionCounts(context, resource, ids),
    recordsWithDrafts(context, resource, ids),
    recordStatesByLocale(context, resource, ids),
    relatedTitles(context, resource, [...shown, ...filtered], locale),
  ]);
  const mayLeadElsewhere = ({ id }: Row): boolean =>
    (counts.get(id) ?? 1) > 1 && (mode === "localized" || Object.values(states.get(id) ?? {}).some(needsWork));
  const versions = await versionsToOpen(context, resource, found.items.filter(mayLeadElsewhere), states);
  const chain = localeChain(context.config, mode === "global" ? context.config.globalLocale : locale);
  const pictured = findField(resource, resource.admin.picture ?? "");
  const items = found.items.map((row, position) => {
    const standing = { translations: states.get(row.id) ?? {}, versionsInState: versions.get(row.id) ?? {} };
    return {
      row: shown[position] as Row,
      // A headline is the winner if there is one, so it has no rival.
      status: chainPosition(row, chain) < 0 ? undefined : unrivalledStatus(row, context.now().getTime()),
      computed: computedTexts(context, resource, row, columns),
      picture: pictured && pictureOf(row[pictured.name] as ImageValue | null),
      versionCount: counts.get(row.id) ?? 1,
      hasDraft: drafted.has(row.id),
      ...standing,
      opens: rowToOpen(state, row, standing),
    };
  });
  return { ...found, items, state, columns, titles };
}

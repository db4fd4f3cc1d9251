import type { Context } from "../access/context";
import { listHeadlines, versionCounts } from "../content/headlines";
import type { Page } from "../content/paging";
import { recordsWithDrafts } from "../drafts/read-drafts";
import { computedTexts } from "../fields/computed";
import { localeChain } from "../localization/locales";
import { chainPosition } from "../publishing/live-rule";
import { type Status, unrivalledStatus } from "../publishing/status";
import { namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { pickValues, type Row, type Values } from "../schema/row";
import { recordStatesByLocale } from "../translation/coverage";
import type { RecordState } from "../translation/states";
import { listSelection, type ListState } from "./list-state";
import { type RelatedTitles, relatedTitles } from "./related-titles";

export interface ListLine {
  /** Without the fields that the list does not show. */
  row: Row;
  /** `undefined` if the record has no row in the locale's chain. */
  status: Status | undefined;
  computed: Record<string, string>;
  versionCount: number;
  hasDraft: boolean;
  /** By locale, for a resource that has them. */
  translations: Partial<Record<string, RecordState>>;
}

export interface ListView extends Page<ListLine> {
  state: ListState;
  columns: readonly string[];
  titles: RelatedTitles;
}

const ALWAYS_SHOWN = ["id", "version", "locale", "scheduledStartAt", "scheduledEndAt", "updatedAt"];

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
  const chain = localeChain(context.config, mode === "global" ? context.config.globalLocale : locale);
  const items = found.items.map((row, position) => ({
    row: shown[position] as Row,
    // A headline is the winner if there is one, so it has no rival.
    status: chainPosition(row, chain) < 0 ? undefined : unrivalledStatus(row, context.now().getTime()),
    computed: computedTexts(context, resource, row, columns),
    versionCount: counts.get(row.id) ?? 1,
    hasDraft: drafted.has(row.id),
    translations: states.get(row.id) ?? {},
  }));
  return { ...found, items, state, columns, titles };
}

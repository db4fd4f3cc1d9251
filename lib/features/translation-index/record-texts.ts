import { and, eq } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { type Draft, draftOn, withDraft } from "../../content/drafts/draft";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { type Pair, pairsOfRecords } from "../../content/translation/pairs";
import { languageOf } from "../../content/translation/text-origins";
import { owns } from "../../model/inheritance/merge";
import { localeChain } from "../../model/localization/locales";
import type { Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { drafts as draftTable } from "../../schema/system-tables";
import type { openTexts } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import { type OpenText, openTextsOfRecord } from "../translation/open-texts";

export interface RecordTexts {
  rows: readonly Row[];
  pairs: readonly Pair[];
  /** By `rowId`. */
  drafts: ReadonlyMap<number, Draft>;
}

export async function readRecords(
  engine: Engine,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, RecordTexts>> {
  const records = await rowsOfRecords(engine, resource, ids);
  const pairs = await pairsOfRecords(engine.db, resource, ids);
  const rowIds = [...records.values()].flat().map(({ rowId }) => rowId);
  const found = await engine.db
    .select()
    .from(draftTable)
    .where(and(eq(draftTable.tableName, resource.tableName), anyOf(draftTable.rowId, rowIds)));
  const drafts = new Map(found.map((draft) => [draft.rowId, draft]));
  return new Map([...records].map(([id, rows]) => [id, { rows, pairs: pairs.get(id) ?? [], drafts }]));
}

export function drafted(resource: Resource, { drafts }: RecordTexts, row: Row): Row {
  const draft = drafts.get(row.rowId);
  return withDraft(resource, row, draft && draftOn(resource, row, draft));
}

export type WorkState = (typeof openTexts.$inferSelect)["state"];

export type Work = Omit<OpenText, "state"> & { state: WorkState; eventIds: number[] };

/** A text that waits in a draft is done, and so is one that the market reads in its own language. */
export function workOf(engine: Engine, resource: Resource, record: RecordTexts, locale: string): Work[] {
  const rows = record.rows.map((row) => (row.locale === locale ? drafted(resource, record, row) : row));
  const chain = localeChain(engine.config, locale);
  const campaigns = rows.filter((row) => row.eventId && row.ownFields && chain.includes(row.locale ?? ""));
  return openTextsOfRecord(engine, resource, { rows, pairs: record.pairs, locale }).flatMap((open) => {
    if (open.state === "copy" && !open.isOwn && languageOf(open.source.locale) === languageOf(locale)) return [];
    // A campaign that owns only a price shows the usual texts, so its launch is theirs too.
    const heirs = campaigns.filter(
      ({ version }) => !campaigns.some((row) => row.version === version && owns(row, open.field.name)),
    );
    const showing = open.dated?.eventId ? [open.dated] : heirs;
    const eventIds = unique(showing.map(({ eventId }) => eventId as number)).sort((a, b) => a - b);
    return { ...open, state: open.state === "copy" ? "missing" : open.state, eventIds };
  });
}

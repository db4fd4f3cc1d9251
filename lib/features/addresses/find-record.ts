// From the parts of an address to the record that has it, or had it.
import { and, eq, sql } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { pathsAmong, stacksAbove, type States, statesInView, type View } from "../../content/addresses/site-paths";
import { standInsOf } from "../../content/drafts/stand-ins";
import type { RowState } from "../../content/outbox/row-state";
import { noteRead } from "../../content/reads/note-read";
import { relatedIds } from "../../content/reads/related";
import { slugSpellings } from "../../model/fields/slug/slugify";
import { mergeStack, ownerOf } from "../../model/inheritance/merge";
import { type Market, marketOf } from "../../model/localization/markets";
import { isHeld } from "../../model/publishing/held";
import { endOf, liveStack, widestWindow } from "../../model/publishing/live-rule";
import { rowSource } from "../../model/publishing/sql-terms";
import type { Engine, Resource } from "../../model/types";
import { formerAddresses } from "../../schema/system-tables";
import { columnOf, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import type { Fit } from "./patterns";

export interface Found {
  id: number;
  /** Its address today. */
  path: string;
  /** Whether the address that was asked for will go on leading there. */
  isPermanent: boolean;
}

/** A slug and a parent that visitors can reach a record by, or could. */
interface Claim extends Pick<
  typeof formerAddresses.$inferSelect,
  "recordId" | "locale" | "slug" | "parentId" | "wasTimed"
> {
  leftAt: number;
}

const MAX_DEPTH = 32;

/** The records that have one of some slugs in any row, or had it. */
async function holdersOf(engine: Engine, resource: Resource, slugs: string[], view: View): Promise<number[]> {
  const { table, tableName, slugField = "" } = resource;
  const { id, deletedAt } = systemColumns(table);
  const source = rowSource(table, await standInsOf(engine, view));
  const found = await engine.db.execute<{ id: number }>(sql`
    select ${id} as id from ${source} where ${anyOf(columnOf(table, slugField), slugs)} and ${deletedAt} is null
    union select ${formerAddresses.recordId} from ${formerAddresses}
      where ${formerAddresses.tableName} = ${tableName} and ${anyOf(formerAddresses.slug, slugs)}
    order by id`);
  return found.map((record) => record.id);
}

async function claimsOf(
  { db }: Engine,
  resource: Resource,
  ids: number[],
  records: States,
  at: number,
): Promise<Claim[]> {
  const { tableName, slugField = "", parentField = "" } = resource;
  const former = await db
    .select()
    .from(formerAddresses)
    .where(and(eq(formerAddresses.tableName, tableName), anyOf(formerAddresses.recordId, ids)));
  const opened = ids
    .flatMap((id) => records.get(id) ?? [])
    .filter((row) => row.publishReady !== false && !isHeld(row) && widestWindow(row).start <= at);
  return [
    ...former.map((entry) => ({ ...entry, leftAt: entry.leftAt.getTime() })),
    ...opened.map((row) => ({
      ...{
        recordId: row.id,
        locale: row.locale ?? null,
        slug: String(row[slugField]),
        parentId: relatedIds(row, parentField)[0] ?? null,
      },
      ...{ wasTimed: Boolean(row.scheduledEndAt), leftAt: Math.min(at, endOf(row)) },
    })),
  ];
}

/** Any slug of a record goes with any of its parents: a translation inherits the one and owns the other. */
function leadsTo(claims: readonly Claim[], id: number, spellings: readonly string[][]): boolean {
  const own = claims.filter(({ recordId }) => recordId === id);
  if (!own.some(({ slug }) => spellings.at(-1)?.includes(slug))) return false;
  const parents = unique(own.map(({ parentId }) => parentId));
  if (spellings.length === 1) return parents.includes(null);
  return parents.some((parent) => parent !== null && leadsTo(claims, parent, spellings.slice(0, -1)));
}

/** Whether a field comes from a row that will end. */
function isCampaigns(stack: readonly RowState[], field: string, market: Market): boolean {
  const owner = field ? ownerOf(stack, field) : undefined;
  return owner !== undefined && endOf(owner, market) < Infinity;
}

/** A live record whose address it is comes first. Of those that had it, the one that left it last does. */
export async function findRecord(
  engine: Engine,
  { resource, locale, id, segments }: Fit,
  view: View,
): Promise<{ found: Found; isCurrent: boolean } | undefined> {
  const { config } = engine;
  const { slugField = "", parentField = "" } = resource;
  const [market, at] = [marketOf(config, locale), (view.at ?? engine.now()).getTime()];
  const spellings = segments.map(slugSpellings);
  if (!id && (!slugField || segments.length === 0 || segments.length > MAX_DEPTH)) return undefined;
  noteRead(engine, resource, view, id ? [id] : undefined);
  const ids = id ? [id] : await holdersOf(engine, resource, spellings.flat(), view);
  const records = await statesInView(engine, resource, ids, view);
  const pathOf = pathsAmong(config, resource, records);

  const live = ids.flatMap((one) => {
    const stack = liveStack(records.get(one) ?? [], market, at);
    const row = mergeStack(stack);
    if (!row) return [];
    const way = [...stacksAbove(resource, row, records, market, at), stack];
    const slugs = way.map((step) => String(mergeStack(step)?.[slugField]));
    const isTimed = way.some((step) => [slugField, parentField].some((field) => isCampaigns(step, field, market)));
    const isCurrent =
      segments.length === 0 ||
      (slugs.length === segments.length && slugs.every((slug, n) => spellings[n]?.includes(slug)));
    return { found: { id: one, path: pathOf(row, locale, at) ?? "", isPermanent: !isTimed }, isCurrent };
  });
  const current = id ? live[0] : live.find(({ isCurrent }) => isCurrent);
  if (current || live.length === 0) return current;

  const claims = await claimsOf(engine, resource, ids, records, at);
  const ours = claims.filter((claim) => claim.locale === null || market.chain.includes(claim.locale));
  const lastLeft = ({ found }: (typeof live)[number]): number =>
    Math.max(
      ...claims.flatMap((claim) =>
        claim.recordId === found.id && spellings.at(-1)?.includes(claim.slug) ? claim.leftAt : [],
      ),
    );
  const latestFirst = live.toSorted((a, b) => lastLeft(b) - lastLeft(a) || 0).map(({ found }) => found);
  // A campaign's address, and another language's that a language switcher brings along, may be wanted for something else.
  for (const [position, some] of [ours.filter(({ wasTimed }) => !wasTimed), ours, claims].entries()) {
    const found = latestFirst.find((one) => leadsTo(some, one.id, spellings));
    if (found) return { found: { ...found, isPermanent: found.isPermanent && position === 0 }, isCurrent: false };
  }
  return undefined;
}

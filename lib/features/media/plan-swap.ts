// Works out what a swap changes in a resource, and writes nothing.
import { and, eq, getTableColumns, or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import type { Draft } from "../../content/drafts/draft";
import { itemChangesOf } from "../../model/inheritance/item-changes";
import { owns } from "../../model/inheritance/merge";
import { itemLists } from "../../model/inheritance/ownership";
import type { Field } from "../../model/resources/field";
import type { Engine, Resource } from "../../model/types";
import { type Row, sameValue, type Values } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { fieldsHoldingMedia } from "./media-fields";
import { blockTypesIn, type Notes, type Swap, swapIn, swapInChanges } from "./swap";
import type { MediaUse } from "./uses";

/** A field in which a row or its draft has the upload of its own. */
export interface Reach extends Notes {
  field: Field;
  place: MediaUse["place"];
}

export interface RowPlan {
  /** As it is stored. */
  row: Row;
  reaches: Reach[];
  /** The changes to what it owns. */
  own: Values;
  /** Those to its copy of what it inherits, and to what it remembers having replaced. They are no edit. */
  copies: Values;
  /** Its draft as it is stored, and what that is to hold. */
  draft?: { stored: Draft; values: Values; base: Values };
}

interface Job {
  swap: Swap;
  resource: Resource;
  fields: readonly Field[];
  /** Of the record's blocks, by their ids. */
  types: ReadonlyMap<string, string>;
}

const mentions = (held: SQLWrapper, { from }: Swap): SQL => sql`strpos(${held}::text, ${from.key}) > 0`;

const swapInAll = ({ swap, fields }: Job, values: Values): Values => ({
  ...values,
  ...Object.fromEntries(
    fields
      .filter(({ name }) => name in values)
      .map((field) => [field.name, swapIn(swap, field, values[field.name], {})]),
  ),
});

function planRow(job: Job, row: Row): RowPlan {
  const { swap, types } = job;
  const plan: RowPlan = { row, reaches: [], own: {}, copies: {} };
  for (const field of job.fields) {
    const { name } = field;
    const [ofValue, ofChanges]: [Notes, Notes] = [{}, {}];
    const value = swapIn(swap, field, row[name], ofValue);
    const changes = row.ownItems?.[name];
    const swapped = changes && swapInChanges(swap, field, changes, types, ofChanges);
    const differs = !sameValue(value, row[name]);
    // A value that cannot be swapped stays as it is, and has a problem.
    const notes = changes ? ofChanges : ofValue;
    const isOwn = owns(row, name) && (Boolean(notes.problem) || (changes ? !sameValue(swapped, changes) : differs));
    if (differs) (isOwn ? plan.own : plan.copies)[name] = value;
    if (!isOwn) continue;
    if (swapped) plan.own.ownItems = { ...(plan.own.ownItems ?? row.ownItems), [name]: swapped };
    plan.reaches.push({ field, place: row.deletedAt ? "trash" : "row", ...notes });
  }
  // Or the row would seem to have been written over something that has changed since.
  const replaced = row.replacedValues && swapInAll(job, row.replacedValues as Values);
  if (!sameValue(replaced, row.replacedValues)) plan.copies.replacedValues = replaced;
  return plan;
}

/** A partial row's draft holds whole lists, and the values that it gives back. Only the rest is its own. */
function draftReach(
  { swap, resource, types }: Job,
  row: Row,
  { values, base }: Draft,
  field: Field,
): Reach | undefined {
  const { name } = field;
  if (!(name in values) || !owns(values, name)) return undefined;
  const reach: Reach = { field, place: row.deletedAt ? "trash" : "draft" };
  const inheritsItems = itemLists(resource).includes(field) && (!owns(row, name) || row.ownItems?.[name]);
  const changes = inheritsItems ? itemChangesOf(field, base[name], values[name]) : undefined;
  const swapped = changes
    ? swapInChanges(swap, field, changes, types, reach)
    : swapIn(swap, field, values[name], reach);
  return reach.problem || !sameValue(swapped, changes ?? values[name]) ? reach : undefined;
}

function withDraftPlan(job: Job, plan: RowPlan, stored: Draft | undefined): RowPlan {
  if (!stored) return plan;
  const all = [...plan.reaches, ...job.fields.flatMap((field) => draftReach(job, plan.row, stored, field) ?? [])];
  // In the trash, a row and its draft are one place.
  const places = [...groupBy(all, ({ field, place }) => `${field.name} ${place}`).values()];
  return {
    ...plan,
    reaches: places.map(([first, second]) => ({ ...first, ...second })),
    draft: { stored, values: swapInAll(job, stored.values), base: swapInAll(job, stored.base) },
  };
}

async function recordsMentioning({ db }: Engine, resource: Resource, swap: Swap): Promise<number[]> {
  const { table, tableName } = resource;
  const names = fieldsHoldingMedia(resource).map(({ name }) => name);
  const columns = [...names, ...(hasPartialRows(table) ? ["ownItems", "replacedValues"] : [])];
  const inRows = await db
    .selectDistinct({ id: systemColumns(table).id })
    .from(table)
    .where(or(...columns.map((name) => mentions(columnOf(table, name), swap))));
  const inDrafts = await db
    .select({ id: drafts.recordId })
    .from(drafts)
    .where(and(eq(drafts.tableName, tableName), or(mentions(drafts.values, swap), mentions(drafts.base, swap))));
  return unique([...inRows, ...inDrafts].map(({ id }) => id as number));
}

/** A list for each record that has the upload anywhere, with a plan for each of its rows, in the trash too. */
export async function planSwap(engine: Engine, resource: Resource, swap: Swap): Promise<RowPlan[][]> {
  const fields = fieldsHoldingMedia(resource);
  const ids = fields.length > 0 && !resource.source ? await recordsMentioning(engine, resource, swap) : [];
  if (ids.length === 0) return [];
  const { table, tableName } = resource;
  const { id, rowId } = systemColumns(table);
  const rows = await engine.db.select(getTableColumns(table)).from(table).where(anyOf(id, ids)).orderBy(id, rowId);
  const drafted = await engine.db
    .select()
    .from(drafts)
    .where(and(eq(drafts.tableName, tableName), anyOf(drafts.recordId, ids)));
  const draftOfRow = new Map(drafted.map((draft) => [draft.rowId, draft]));
  return [...groupBy(rows as Row[], (row) => row.id).values()].map((own) => {
    const job = { swap, resource, fields, types: blockTypesIn([own, own.map((row) => draftOfRow.get(row.rowId))]) };
    return own.map((row) => withDraftPlan(job, planRow(job, row), draftOfRow.get(row.rowId)));
  });
}

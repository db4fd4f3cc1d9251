import { and, isNull } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { type FieldIssue, invalidFields } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { requireFieldRights } from "../../model/access/field-rights";
import { inViewableLocale, seenValues } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { fieldAt, headOf, isNested, withValueAt } from "../../model/fields/group/paths";
import { isHeld } from "../../model/publishing/held";
import { windowIssues } from "../../model/publishing/window";
import { type Field, holdsList } from "../../model/resources/field";
import { findInSource, isExternal } from "../../model/resources/record-source";
import { checkFields, checkValues, missingFields } from "../../model/resources/validate";
import type { Context, Resource } from "../../model/types";
import { changedValues, pickValues, type Row, sameValue, type Values, WINDOW } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { idsIn, relationsByPath, relationSlots } from "../reads/related";
import { completeValues, type Pending, prepareCustomValues, runValidators } from "./extend-values";
import { type Owning, prepareItemIds, prepareOwnership } from "./prepare-ownership";
import { prepareTexts } from "./prepare-texts";

export interface Change {
  /** What the caller sent. */
  input: Values;
  /** What the row holds so far; `undefined` for a record's first row. */
  base?: Values;
  /** For a new row, whose base does not say so. */
  locale?: string;
  /** The rows that its record has so far. */
  rows?: readonly Row[];
}

/** A row that follows an event stores the event's window, which keeps events out of the live query. */
async function applyWindows(tx: Context, pending: readonly Pending[]): Promise<void> {
  const eventOf = ({ base, values }: Pending): unknown => ("eventId" in values ? values.eventId : base.eventId);
  const ids = [...new Set(pending.map(eventOf))].filter((id) => typeof id === "number");
  // The lock holds off a move of the event until these rows are there to be moved with it.
  const found = ids.length > 0 ? await tx.db.select().from(events).where(anyOf(events.id, ids)).for("share") : [];

  for (const item of pending) {
    const { base, values, issues } = item;
    // The end that holds a row back is not one that anybody chose.
    if (isHeld(base) && values.scheduledStartAt) values.scheduledEndAt ??= null;
    const id = eventOf(item);
    const event = found.find((candidate) => candidate.id === id);
    if (!event) {
      if (typeof id === "number")
        issues.push({ field: "eventId", message: say("There is no event {id}.", { id: String(id) }) });
      else issues.push(...windowIssues({ ...base, ...values }));
      continue;
    }
    const window = pickValues(event, WINDOW);
    const stray =
      "eventId" in values ? [] : WINDOW.filter((side) => side in values && !sameValue(values[side], window[side]));
    const message = say('This row follows the event "{event}". Set eventId to null to give it dates of its own.', {
      event: event.name,
    });
    issues.push(...stray.map((field) => ({ field, message })));
    Object.assign(values, window);
  }
}

/** Only ids that a write adds must exist: one whose record has gone to the trash stays, to return with it. */
async function checkRelations(tx: Context, fields: readonly Field[], pending: readonly Pending[]): Promise<void> {
  const relations = fields.flatMap((outer) =>
    unique(relationsByPath([outer]).map(({ field }) => field.table)).map((table) => ({ outer, table })),
  );
  for (const { outer, table } of relations) {
    const { name } = outer;
    const idsOf = (values: Values): number[] =>
      idsIn(relationSlots([outer], values).filter(({ field }) => field.table === table));
    const added = ({ base, values }: Pending): number[] => {
      const held = new Set(idsOf(base));
      return idsOf(values).filter((id) => !held.has(id));
    };
    const ids = [...new Set(pending.flatMap(added))];
    if (ids.length === 0) continue;
    const target = resourceOfTable(tx.config, table);
    const { id, deletedAt } = systemColumns(target.table);
    const found = isExternal(target)
      ? await findInSource(target, ids)
      : await tx.db
          .selectDistinct({ id })
          .from(target.table)
          .where(and(anyOf(id, ids), isNull(deletedAt), inViewableLocale(tx, target)));
    const existing = new Set(found.map((record) => record.id));
    for (const item of pending) {
      const missing = added(item).filter((related) => !existing.has(related));
      if (missing.length === 0) continue;
      item.issues.push({
        field: name,
        message: say("There is no record {list} in {resource}.", { list: missing.join(", "), resource: target.name }),
      });
    }
  }
}

/** A value that is sent under a path is set in the list that the row has. A path that leads nowhere stays, to be refused. */
function withPathsSet({ fields }: Resource, input: Values, base: Values = {}): Values {
  return Object.keys(input)
    .filter(isNested)
    .reduce((all, path) => {
      const { [path]: value, ...rest } = all;
      const list = pickValues({ ...base, ...rest }, [headOf(path)]);
      return fieldAt(fields, list, path) ? { ...rest, ...withValueAt(list, path, value) } : all;
    }, input);
}

function touchesPublishing(resource: Resource, { base, values }: Pending): boolean {
  const changes = changedValues({ publishReady: false, withheld: false, ...base }, values);
  return resource.publishingFields.some((field) => field.name in changes);
}

/** Validates a batch of changes and gives each one's values as they are to be stored, or throws every issue found. */
export async function prepareValues(tx: Context, resource: Resource, changes: readonly Change[]): Promise<Values[]> {
  const pending = changes.map(({ input, base, rows = [] }): Owning => {
    const { values, issues } = checkValues(
      tx.config,
      resource,
      withPathsSet(resource, input, base),
      base && seenValues(tx, resource, base),
    );
    const item = { base: base ?? {}, isNew: !base, values, issues, rows, sentList: input.ownFields };
    prepareItemIds(resource, item);
    requireFieldRights(tx, resource, values, base);
    return item;
  });
  if (pending.some((item) => touchesPublishing(resource, item))) requireRight(tx, "publish", resource);
  for (const [index, item] of pending.entries()) {
    const { input, locale } = changes[index] as Change;
    if (item.issues.length === 0) await completeValues(tx, resource, item, locale);
    if (item.isNew) item.issues.push(...missingFields(resource, { ...input, ...item.values }));
  }
  if (resource.traits.schedule) await applyWindows(tx, pending);
  await checkRelations(tx, resource.fields, pending);
  await prepareCustomValues(tx, resource.fields, pending);
  await prepareTexts(tx, resource, pending);
  for (const item of pending) prepareOwnership(tx, resource, item);
  if (resource.validators.length > 0) for (const item of pending) await runValidators(tx, resource, item);

  const issues = pending.flatMap((item, index): FieldIssue[] => item.issues.map((issue) => ({ ...issue, index })));
  if (issues.length > 0) throw invalidFields(issues);
  return pending.map((item) => item.values);
}

/** The same for the form of an action. What is left out has its default, or is empty. */
export async function prepareArguments(tx: Context, fields: readonly Field[], input: Values): Promise<Values> {
  const empty = fields.map((field) => [field.name, field.defaultValue ?? (holdsList(field) ? [] : null)]);
  const item = { ...checkFields(tx.config, fields, { ...Object.fromEntries(empty), ...input }), base: {}, isNew: true };
  await checkRelations(tx, fields, [item]);
  await prepareCustomValues(tx, fields, [item]);
  await prepareTexts(tx, { fields }, [item]);
  if (item.issues.length > 0) throw invalidFields(item.issues);
  return item.values;
}

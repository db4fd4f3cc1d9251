// The step of a write that settles which fields its row is to own.
import { type Said, say } from "../../base/errors/say";
import { fieldRefusal } from "../../model/access/context";
import { seenResource } from "../../model/access/seen";
import { holdsBlocks, holdsItems, nestedFields } from "../../model/fields/group/items";
import { hasIds, identified } from "../../model/inheritance/item-ids";
import { owns } from "../../model/inheritance/merge";
import { changedFields, ownedAfter, withTied } from "../../model/inheritance/ownership";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { pickValues, type PublishingState, type Row, sameAddress, sameValue } from "../../schema/row";
import { hasPartialRows } from "../../schema/table-info";
import type { Pending } from "./extend-values";
import { ownsSyncedFields } from "./synced-fields";

export interface Owning extends Pending {
  /** `ownFields` as it was sent, if it was. */
  sentList: unknown;
  /** The rows of its record. */
  rows: readonly Row[];
}

export const nothingToInherit = ({ name }: Resource): Said =>
  say("The records of {resource} have neither versions nor locales, so there is nothing to inherit from.", {
    resource: name,
  });

const refuse = (item: Owning, message: Said): void => void item.issues.push({ field: "ownFields", message });

/** The list that was sent, if it is sound. Fields that the actor may not see are none of their business, and stay. */
function parseList(tx: Context, resource: Resource, item: Owning): string[] | undefined {
  const { sentList, base } = item;
  if (!Array.isArray(sentList) || sentList.some((name) => typeof name !== "string"))
    return void refuse(item, say("This must be a list of field names, or null for a row that owns them all."));
  const seen = namesOf(seenResource(tx, resource).fields);
  const unknown = sentList.find((name) => !seen.includes(name));
  if (unknown !== undefined)
    return void refuse(
      item,
      say("{name} is not one of {list}.", { name: JSON.stringify(unknown), list: seen.join(", ") }),
    );
  return [...sentList, ...namesOf(resource.fields).filter((name) => !seen.includes(name) && owns(base, name))];
}

/** To take a field on or give it back is to change it, unless it only goes along with one that the actor may change. */
function requireRights(tx: Context, resource: Resource, before: PublishingState, after: PublishingState): void {
  const editable = namesOf(seenResource(tx, resource).fields.filter(({ readOnly }) => !readOnly));
  const allowed = withTied(resource, editable);
  const moved = namesOf(resource.fields).find(
    (name) => owns(before, name) !== owns(after, name) && !allowed.includes(name),
  );
  if (moved) throw fieldRefusal(tx, resource, moved);
}

/** Sets the list that was sent. A field that is given back gets the value that the row inherits. */
function setList(tx: Context, resource: Resource, item: Owning, named: readonly string[]): void {
  const { base, values, rows } = item;
  const inherited = inheritedValues(tx.config, resource, base, rows, tx.now().getTime());
  if (!inherited)
    return refuse(item, say("This has nothing to inherit from. A record needs a row that owns all its fields."));

  const members = rows.filter((row) => row.version === base.version && !sameAddress(row, base));
  const synced = namesOf(resource.fields.filter((field) => field.synced));
  // Which synced fields a version's partial rows own is decided where those fields are edited.
  const fixed = ownsSyncedFields(tx.config, base.locale as string | undefined, members) ? [] : synced;
  const ownedByVersion = [base, ...members].flatMap((row) => (row as PublishingState).ownFields ?? []);
  // An inherited value that is sent along with the list is no wish to own it.
  const changed = changedFields(resource, base, values).filter((name) =>
    changedFields(resource, inherited, values).includes(name),
  );
  const ownFields = withTied(resource, [
    ...named,
    ...changed,
    ...fixed.filter((name) => ownedByVersion.includes(name)),
  ]);
  const givenBack = namesOf(resource.fields).filter(
    (name) => !ownFields.includes(name) && !fixed.includes(name) && owns(base, name),
  );
  Object.assign(values, pickValues(inherited, givenBack), { ownFields });
}

/** Adds `ownFields` to a write's values where it changes. */
export function prepareOwnership(tx: Context, resource: Resource, item: Owning): void {
  const { base, values, sentList } = item;
  if (item.issues.length > 0) return;
  if (sentList === undefined || sentList === null) {
    const ownFields = sentList === null ? null : ownedAfter(resource, base, values);
    if (!sameValue(ownFields, base.ownFields)) values.ownFields = ownFields;
  } else if (!hasPartialRows(resource.table)) {
    refuse(item, nothingToInherit(resource));
  } else {
    const named = parseList(tx, resource, item);
    if (named) setList(tx, resource, item, named);
  }
  if (sentList !== undefined && "ownFields" in values) requireRights(tx, resource, base, values);
}

/** Blocks always have ids. Other items get them once something depends on them, so a site without partial rows stores its lists as it sends them. */
export function prepareItemIds(resource: Resource, { base, values, rows }: Owning): void {
  for (const field of resource.fields.filter((one) => holdsItems(one) && values[one.name])) {
    const [sent, held] = [values[field.name], base[field.name]];
    if (
      !nestedFields([field]).some(holdsBlocks) &&
      !hasIds(sent) &&
      !hasIds(held) &&
      !base.ownFields &&
      !rows.some(({ ownFields }) => ownFields)
    )
      continue;
    const list = identified(field, sent, held);
    values[field.name] = held && changedFields(resource, base, { [field.name]: list }).length === 0 ? held : list;
  }
}

import { EVENT_WINDOW, type Origin, pickValues, type PublishingState, type Row, type Values } from "../../schema/row";
import { isNested } from "../fields/group/paths";
import { applyItemChanges, decides } from "./item-changes";

/** What a merged record has from its first row, whichever rows its content is from. */
const OF_FIRST_ROW = [
  ...["rowId", "revision", "createdAt", "version", "versionOrder", "locale"],
  ...["publishReady", "withheld", "eventId", ...EVENT_WINDOW],
];

/** It takes a path too: of a list, a partial row may own only some items' fields. */
export function owns({ ownFields, ownItems }: PublishingState, field: string): boolean {
  if (!ownFields || ownFields.includes(field)) return true;
  if (!isNested(field)) return false;
  const [name = "", ...steps] = field.split(".");
  const changes = ownItems?.[name];
  return ownFields.includes(name) && (!changes || decides(changes, steps));
}

/** The row that a field comes from. For a list, it is the first that has changed it. */
export const ownerOf = <Row extends PublishingState>(stack: readonly Row[], field: string): Row | undefined =>
  stack.find((row) => owns(row, field));

/** What a partial row makes of the values that it inherits, in the fields that it owns. */
export function laidOver(inherited: Values, row: PublishingState): Values {
  const owned = (row.ownFields ?? []).filter((field) => field in inherited);
  return Object.fromEntries(
    owned.map((field) => {
      const changes = row.ownItems?.[field];
      return [field, changes ? applyItemChanges(inherited[field], changes) : (row as Values)[field]];
    }),
  );
}

/** Each field from the first row of a stack that owns it. A stack of one gives that very row. */
export function mergeStack<Row extends PublishingState>(stack: readonly Row[]): Row | undefined {
  const [first, base] = [stack[0], stack.at(-1)];
  if (!first || first === base) return first;
  const content = stack
    .slice(0, -1)
    .reduceRight<Values>((merged, row) => ({ ...merged, ...laidOver(merged, row) }), base as Values);
  const changed = stack.flatMap((row) => (row as { updatedAt?: Date }).updatedAt?.getTime() ?? []);
  return {
    ...content,
    ...pickValues(first as Values, OF_FIRST_ROW),
    ...(changed.length > 0 && { updatedAt: new Date(Math.max(...changed)) }),
  } as Row;
}

type LiveRecord = Pick<Row, "version" | "locale" | "eventId" | "scheduledEndAt" | "inheritedFrom">;

/** Where a field of a live record comes from: its version, its language, its event, and when that row ends. It takes a path too. */
export function originOf(item: LiveRecord, field: string): Omit<Origin, "fields" | "paths"> {
  const decidesIt = ({ fields, paths = [] }: Origin): boolean =>
    isNested(field) ? paths.some((path) => `${field}.`.startsWith(`${path}.`)) : fields.includes(field);
  const origin = item.inheritedFrom?.find(decidesIt) ?? item;
  const { version = null, locale = null, eventId = null, scheduledEndAt = null } = origin;
  return { version, locale, eventId, scheduledEndAt };
}

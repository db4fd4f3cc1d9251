// What a partial row inherited when it was exported is in no revision of its own. The stamp has a mark of each such
// value, by which it is found again among those that the record's rows have had.
import { and, eq } from "drizzle-orm";
import { groupBy, unique } from "../../base/collections/group-by";
import { canViewLocale } from "../../model/access/locale-rights";
import type { Field } from "../../model/resources/field";
import { reviveValues } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { revisions } from "../../schema/system-tables";
import { anyOf } from "../../store/database/any-of";
import { inheritedFields, type Stamp, valueMark } from "../export/stamp";

interface Exported {
  stamp?: Stamp;
  row: Values | undefined;
  states: Values[];
}

async function pastStates(tx: Context, resource: Resource, ids: readonly number[]): Promise<Map<unknown, Values[]>> {
  if (ids.length === 0) return new Map();
  const found = await tx.db
    .select({ id: revisions.recordId, state: revisions.state })
    .from(revisions)
    .where(and(eq(revisions.tableName, resource.tableName), anyOf(revisions.recordId, ids)));
  const seen = found.filter(({ state }) => canViewLocale(tx, state.locale as string | undefined));
  return groupBy(
    seen.map(({ id, state }): Values => ({ ...reviveValues(resource, state), id })),
    ({ id }) => id,
  );
}

/** Gives the states of partial rows the values that the export showed. One that is kept nowhere becomes `undefined`. */
export async function restoreInherited(tx: Context, resource: Resource, origins: readonly Exported[]): Promise<void> {
  const lacking = origins.flatMap((origin) => {
    const { stamp, row } = origin;
    origin.states = origin.states.map((state) => (stamp && state.ownFields ? { ...state } : state));
    const isMarked = (field: Field, other: Values): boolean =>
      stamp?.marks.includes(valueMark(field, other[field.name])) ?? true;
    return origin.states.flatMap((state) =>
      inheritedFields(resource.fields, state).flatMap((field) => {
        const found = [state, row ?? state].find((other) => isMarked(field, other));
        if (found !== state) state[field.name] = found?.[field.name];
        return found ? [] : { state, field, isMarked };
      }),
    );
  });
  const past = await pastStates(tx, resource, unique(lacking.map(({ state }) => state.id as number)));
  for (const { state, field, isMarked } of lacking)
    state[field.name] = past.get(state.id)?.find((other) => isMarked(field, other))?.[field.name];
}

import { getTableName } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidFields } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { windowIssues } from "../../model/publishing/window";
import { instantSchema, nameSchema } from "../../model/resources/value-schemas";
import type { Values } from "../../schema/row";
import { events } from "../../schema/system-tables";

export type Event = typeof events.$inferSelect;
export type EventValues = Pick<Event, "name" | "scheduledStartAt" | "scheduledEndAt">;

export const EVENTS_TABLE = getTableName(events);

const READ_ONLY = new Set(["id", "revision", "createdAt", "updatedAt"]);

export const eventSchema = z.strictObject({
  name: nameSchema(80),
  scheduledStartAt: instantSchema.nullable().default(null),
  scheduledEndAt: instantSchema.nullable().default(null),
});

/** Checks an event as it would be after a write. */
export function parseEvent(input: Values, current?: Event): EventValues {
  const sent = Object.entries(input).filter(([, value]) => value !== undefined);
  const merged = [...Object.entries(current ?? {}), ...sent].filter(([name]) => !READ_ONLY.has(name));
  const values = parseInput(eventSchema, Object.fromEntries(merged));
  const issues = windowIssues(values);
  if (issues.length > 0) throw invalidFields(issues);
  return values;
}

export function noSuchEvent(id: unknown): AlmanacError {
  return new AlmanacError("not-found", say("There is no event {id}.", { id: JSON.stringify(id) }));
}

/** The values of a row that follows the event. */
export function following({ id, scheduledStartAt, scheduledEndAt }: Event): Values {
  return { eventId: id, scheduledStartAt, scheduledEndAt };
}

import { getTableName } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidFields } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { flag } from "../../model/contracts/schemas";
import { marketWindowsOf } from "../../model/publishing/market-clock";
import { windowIssues } from "../../model/publishing/window";
import { instantSchema, nameSchema } from "../../model/resources/value-schemas";
import type { Config } from "../../model/types";
import { EVENT_WINDOW, pickValues, type Values } from "../../schema/row";
import { events } from "../../schema/system-tables";

export type Event = typeof events.$inferSelect;
export type EventValues = Pick<Event, "name" | "scheduledStartAt" | "scheduledEndAt"> & { localTime?: boolean };

export const EVENTS_TABLE = getTableName(events);

const READ_ONLY = new Set(["id", "revision", "createdAt", "updatedAt", "marketWindows"]);

export const eventSchema = z.strictObject({
  name: nameSchema(80),
  scheduledStartAt: instantSchema.nullable().default(null),
  scheduledEndAt: instantSchema.nullable().default(null),
  localTime: flag
    .default(false)
    .describe("Its two instants, read as wall times in the site's zone, hold in each market's zone."),
});

/** Checks an event as it would be after a write, and works out its instants in each market. */
export function parseEvent(config: Config, input: Values, current?: Event): EventValues & Pick<Event, "marketWindows"> {
  const sent = Object.entries(input).filter(([, value]) => value !== undefined);
  const merged = [...Object.entries(current ?? {}), ...sent].filter(([name]) => !READ_ONLY.has(name));
  const values = parseInput(eventSchema, Object.fromEntries(merged));
  const issues = windowIssues(values);
  if (issues.length > 0) throw invalidFields(issues);
  return { ...values, marketWindows: marketWindowsOf(config, values) };
}

export function noSuchEvent(id: unknown): AlmanacError {
  return new AlmanacError("not-found", say("There is no event {id}.", { id: JSON.stringify(id) }));
}

/** The values of a row that follows the event. */
export const following = (event: Event): Values => ({ eventId: event.id, ...pickValues(event, EVENT_WINDOW) });

import { getTableName } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField, invalidFields } from "../../base/errors/almanac-error";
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

const edge = instantSchema.nullable();
const localTime = flag.describe("Its two instants, read as wall times in the site's zone, hold in each market's zone.");

export const eventSchema = z.strictObject({
  name: nameSchema(80),
  scheduledStartAt: edge.default(null),
  scheduledEndAt: edge.default(null),
  localTime: localTime.default(false),
});

/** It has no defaults: what is left out stays as it is. */
export const eventChangesSchema = eventSchema
  .extend({ scheduledStartAt: edge, scheduledEndAt: edge, localTime })
  .partial();

/** Checks an event as it would be after a write, and works out its instants in each market. */
export function parseEvent(config: Config, input: Values, current?: Event): EventValues & Pick<Event, "marketWindows"> {
  const sent = Object.entries(input).filter(([, value]) => value !== undefined);
  const merged = [...Object.entries(current ?? {}), ...sent].filter(([name]) => !READ_ONLY.has(name));
  const values = parseInput(eventSchema, Object.fromEntries(merged));
  const issues = windowIssues(values);
  if (issues.length > 0) throw invalidFields(issues);
  const marketWindows = marketWindowsOf(config, values);
  for (const [zone, [start, end]] of Object.entries(marketWindows ?? {})) {
    if (!start || !end || Date.parse(start) < Date.parse(end)) continue;
    throw invalidField(
      "scheduledEndAt",
      say("The clocks change in {zone}, so it would end there before it starts.", { zone }),
    );
  }
  return { ...values, marketWindows };
}

export function noSuchEvent(id: unknown): AlmanacError {
  return new AlmanacError("not-found", say("There is no event {id}.", { id: JSON.stringify(id) }));
}

/** The values of a row that follows the event. */
export const following = (event: Event): Values => ({ eventId: event.id, ...pickValues(event, EVENT_WINDOW) });

import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { parseVersionName } from "../../content/writes/new-row";
import { requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { resolveLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import type { Event } from "../events/event";
import { type Column, keyFields, type OriginColumns } from "./match-columns";
import type { ImportChoices } from "./options";
import type { CellReader } from "./read-cells";

/** All that holds for every row of one import. */
export interface Job {
  /** As the actor sees it. */
  resource: Resource;
  /** With its hidden fields, which a copy of a row must take along. */
  whole: Resource;
  choices: ImportChoices;
  event: Event | undefined;
  columns: readonly (Column & { read: CellReader })[];
  originColumns: OriginColumns;
  /** By line: why it is no record. */
  strayRows: ReadonlyMap<number, string>;
  /** How many columns the header has. */
  width: number;
}

/** Refuses choices that fit neither the resource nor the actor, and gives the rest in their stored spelling. */
export function checkChoices<Choices extends ImportChoices>(
  context: Context,
  resource: Resource,
  choices: Choices,
): Choices {
  const { key, eventId, unknown, blank, conflict } = choices;
  const { traits } = resource;
  const about = { resource: resource.name };
  requireRight(context, "edit", resource);
  if (!key || unknown === "create") requireRight(context, "create", resource);
  if (choices.publish || eventId !== undefined) requireRight(context, "publish", resource);
  if (key && !keyFields(resource).includes(key))
    throw invalidField(
      "key",
      say("{name} is not one of {list}.", { name: JSON.stringify(key), list: keyFields(resource).join(", ") }),
    );
  if (!key && (unknown ?? blank ?? conflict))
    throw invalidField(
      unknown ? "unknown" : blank ? "blank" : "conflict",
      say("This applies only to an import that updates by a key."),
    );

  const locale = choices.locale === undefined ? undefined : resolveLocale(context.config, choices.locale);
  if (locale && !traits.locale && locale !== context.config.globalLocale)
    throw invalidField("locale", say("The records of {resource} have no locales.", about));
  if (locale) requireEditLocale(context, locale);
  if (eventId !== undefined) {
    if (choices.version !== undefined) throw invalidField("version", say("Choose a version or an event, not both."));
    if (!traits.schedule) throw invalidField("eventId", say("The records of {resource} have no schedule.", about));
    // Their one row would change at once, and be offline until the event.
    if (key && !traits.version)
      throw invalidField("eventId", say("The records of {resource} have no versions.", about));
  }
  const version = choices.version === undefined ? undefined : parseVersionName(context, resource, choices.version);
  return { ...choices, locale, version };
}

import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { requireRecords, selectedRecords } from "../../content/reads/record-rows";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { freeVersionName } from "../../content/writes/new-row";
import { prepareArguments } from "../../content/writes/prepare-values";
import { only } from "../../content/writes/store-rows";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { canViewLocale, requireEditLocale, viewableRows } from "../../model/access/locale-rights";
import { seenValues, wholeResource } from "../../model/access/seen";
import { DRY_RUN, flag, localeList, values } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema, REQUIRED } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { appliedRecipes } from "../../schema/system-tables";
import { createEvent } from "../events/create-event";
import { type Event, eventSchema, following, parseEvent } from "../events/event";
import { getEvent } from "../events/read-events";
import { type Application, valuesByRecipe } from "./applied-recipes";
import { momentOf, type Part, plannedAt, usualAt, withPlans } from "./part";
import { marketsOf, presentValues, type Setting, steered } from "./steer";
import { type Edited, storeEdits } from "./store-edits";

export const campaignSchema = z.strictObject({
  ...selectedRecords.shape,
  args: values().optional(),
  event: values(() => eventSchema)
    .optional()
    .describe("The event to create. It needs a start."),
  eventId: idSchema.optional().describe("An event that exists, in place of a new one."),
  locales: localeList
    .min(1, say("Choose at least one locale."))
    .optional()
    .describe("The markets that get the change. The default is all."),
  publishReady: flag.optional().describe("Makes the new versions ready. One that exists stays as it is."),
  ...DRY_RUN,
});

export type CampaignInput = z.input<typeof campaignSchema> & { recipe: string };

export interface SampleLine {
  id: number;
  title: string;
  /** `usual` and `planned` are null where the market does not have the record at the start. */
  markets: { locale: string; usual: Values | null; planned: Values | null }[];
}

export interface Campaign {
  /** Null in the dry run of a new one. */
  event: Event | null;
  /** How many records the recipe has values for, and how many rows that writes. */
  records: number;
  rows: number;
  /** The records that no chosen market has at the start, or for which the recipe gives nothing. */
  skipped: number[];
  sample: SampleLine[];
}

const SAMPLE_SIZE = 3;

interface Outcome extends Edited {
  part: Part;
  fields: string[];
}

interface Order extends Application {
  event: Event;
  locales: readonly string[];
  publishReady: boolean;
}

function outcomeFor(setting: Setting, order: Order, stored: readonly Row[], before: readonly Row[]): Outcome {
  const { config, resource, now } = setting;
  const { event, publishReady } = order;
  const member = before.find(({ eventId }) => eventId === event.id);
  const part = member ?? { ...following(event), version: freeVersionName(before, event.name), publishReady };
  const given = new Map<string, Values>();
  for (const market of marketsOf(setting).filter(({ locale }) => order.locales.includes(locale))) {
    const usual = usualAt(before, part, market, momentOf(part, market, now));
    const wanted = usual && valuesByRecipe(config, resource, order, usual, market.locale);
    if (wanted) given.set(market.locale, wanted);
  }
  const fields = unique([...given.values()].flatMap((wanted) => Object.keys(wanted)));
  const others = marketsOf(setting).flatMap(({ locale }) => (given.has(locale) ? [] : locale));
  const kept = presentValues(setting, before, part, others, fields);
  return { stored, before, part, fields, after: steered(setting, before, part, { given, kept }) };
}

function sampleLine(tx: Context, setting: Setting, { before, after, part, fields }: Outcome): SampleLine {
  const { config, resource, now } = setting;
  const shown = (row: Row | undefined): Values | null =>
    row ? seenValues(tx, resource, pickValues(row, fields)) : null;
  const markets = marketsOf(setting)
    .filter(({ locale }) => canViewLocale(tx, locale))
    .sort((a, b) => config.locales.indexOf(a.locale) - config.locales.indexOf(b.locale))
    .map((market) => {
      const at = momentOf(part, market, now);
      const [usual, planned] = [usualAt(before, part, market, at), plannedAt(after, part, market, at)];
      return { locale: market.locale, usual: shown(usual), planned: shown(planned) };
    });
  const { id, title } = referenceTo(resource, only(viewableRows(tx, before)));
  return { id, title, markets };
}

/** In a dry run, a new one is never stored. */
async function eventFor(tx: Context, { event, eventId, dryRun }: z.output<typeof campaignSchema>): Promise<Event> {
  if (eventId && !event) return getEvent(tx, eventId);
  if (eventId || !event) throw invalidField("event", say("Send either event or eventId."));
  const parsed = parseEvent(tx.config, event);
  // Without one, any version that has a start would come before it.
  if (!parsed.scheduledStartAt) throw invalidField("scheduledStartAt", REQUIRED);
  return dryRun ? ({ ...parsed, id: -1 } as Event) : createEvent(tx, event);
}

/**
 * Applies one of a resource's recipes to some records for the time of an event: all of it or nothing. Each chosen market
 * gets what the recipe makes of its own usual values, and every other market goes on getting what it did.
 */
export async function planCampaign(context: Context, given: Resource, input: CampaignInput): Promise<Campaign> {
  const resource = wholeResource(context, given);
  requireRight(context, "publish", resource);
  const { recipe: name, ...rest } = input;
  const recipe = resource.recipes.find((other) => other.name === name);
  if (!recipe) {
    const message = say("{resource} has no recipe {name}.", { resource: resource.name, name: JSON.stringify(name) });
    throw new AlmanacError("not-found", message);
  }
  const parsed = parseInput(campaignSchema, rest);
  const { dryRun, publishReady = false } = parsed;
  const { config } = context;
  const all = marketsOf({ config, resource }).map(({ locale }) => locale);
  const locales = parsed.locales?.map((locale) => resolveLocale(config, locale)) ?? all;
  if (locales.some((locale) => !all.includes(locale)))
    throw invalidField("locales", say("The records of {resource} have no locales.", { resource: resource.name }));
  for (const locale of parsed.locales ? locales : []) requireEditLocale(context, locale);

  return (dryRun ? inTransaction : withAllContent)(context, async (tx) => {
    const args = await prepareArguments(tx, recipe.args, parsed.args ?? {});
    const event = await eventFor(tx, parsed);
    const ids = unique(parsed.ids);
    const records = await requireRecords(tx, resource, ids);
    const planned = await withPlans(tx, resource, records);
    const setting = { config, resource, now: tx.now().getTime() };
    const order = { recipe, args, event, locales, publishReady };

    const outcomes: Outcome[] = [];
    for (const [index, id] of ids.entries()) {
      const [stored = [], before = []] = [records.get(id), planned.get(id)];
      const { title } = referenceTo(resource, only(viewableRows(tx, stored)));
      const named = { resource: resource.name, id, title };
      outcomes.push(await naming(named, index, () => outcomeFor(setting, order, stored, before)));
    }
    const changed = outcomes.filter(({ fields }) => fields.length > 0);
    if (changed.length === 0 && !dryRun)
      throw invalidField(
        "ids",
        say("This changes none of these records in the chosen markets, so nothing was planned."),
      );
    const rows = await storeEdits(tx, resource, changed, { dryRun, indexOf: ({ id }) => ids.indexOf(id) });
    const idsOf = (some: readonly Outcome[]): number[] => some.map(({ stored }) => only(stored).id);
    if (!dryRun) {
      const leftOut = all.filter((locale) => !locales.includes(locale));
      const step = { eventId: event.id, tableName: resource.tableName, recipe: name, args, leftOut };
      await tx.db.insert(appliedRecipes).values({ ...step, recordIds: idsOf(changed) });
    }
    return {
      event: dryRun && !parsed.eventId ? null : event,
      records: changed.length,
      rows,
      skipped: idsOf(outcomes.filter(({ fields }) => fields.length === 0)),
      sample: changed.slice(0, SAMPLE_SIZE).map((outcome) => sampleLine(tx, setting, outcome)),
    };
  });
}

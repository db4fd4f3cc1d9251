import { z } from "zod";
import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { recordRows } from "../../content/reads/record-rows";
import { hasTexts } from "../../content/translation/pairs";
import { can, requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { requireResource } from "../../model/config/find-resource";
import { locale as localeSchema, text } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { titleOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import type { RunScope, TextPlace } from "../../schema/translation-run-tables";
import { getEvent } from "../events/read-events";
import { wordsOf } from "./codes/parcel";
import { remembered } from "./known-texts";
import { eachContentWork } from "./work/content-work";
import { messageWork } from "./work/message-work";
import type { Work } from "./work/work";

const MESSAGES = "messages";

export const scopeSchema = z.object({
  locale: localeSchema,
  resource: text.optional(),
  id: idSchema.optional(),
  eventId: idSchema.optional(),
});

export interface PlannedText {
  place: TextPlace;
  /** How many would be sent. */
  characters: number;
}

export interface Plan {
  locale: string;
  scope: RunScope;
  /** The name of its event or its record. */
  subject: string | undefined;
  texts: PlannedText[];
  /** How many of them the memory has. */
  fromMemory: number;
  /** Outdated texts that people have written or confirmed, which it leaves alone. */
  kept: TextPlace[];
}

export interface Estimate {
  texts: number;
  fromMemory: number;
  characters: number;
  kept: number;
}

async function* eachWork(context: Context, locale: string, scope: RunScope): AsyncGenerator<Work[]> {
  const { config } = context;
  const { resource: name, eventId } = scope;
  if (!name && !can(context, "edit-messages")) requireRight(context, "edit");
  const named = name && name !== MESSAGES ? [requireResource(config, name)] : [];
  if (named.some((resource) => !hasTexts(resource)))
    throw invalidField("resource", say("{resource} has no translated fields.", { resource: name }));
  const resources = name ? named : config.resources.filter((one) => hasTexts(one) && can(context, "edit", one));
  for (const resource of resources) yield* eachContentWork(context, resource, locale, scope);
  if (name ? name === MESSAGES : can(context, "edit-messages"))
    yield await messageWork(context, locale, (place) => !eventId || place.eventId === eventId);
}

async function subjectOf(context: Context, { resource: name, id, eventId }: RunScope): Promise<string | undefined> {
  const event = eventId ? await getEvent(context, eventId) : undefined;
  if (!id) return event?.name;
  if (!name) throw invalidField("resource", say("Name the resource of this record."));
  const resource = requireResource(context.config, name);
  const [row] = await recordRows(context, resource, id);
  return row && titleOf(resource, row);
}

/** In code points, as providers bill them. */
const charactersOf = ({ parcel }: Work): number => [...parcel.segments.map(wordsOf).join("")].length;

/** What the actor could have translated. It sends nothing, and changes no text. */
export async function planTranslation(context: Context, input: z.output<typeof scopeSchema>): Promise<Plan> {
  const locale = resolveLocale(context.config, input.locale);
  requireEditLocale(context, locale);
  const scope = { resource: input.resource, id: input.id, eventId: input.eventId };
  const plan: Plan = { locale, scope, subject: await subjectOf(context, scope), texts: [], fromMemory: 0, kept: [] };
  for await (const found of eachWork(context, locale, scope)) {
    const known = await remembered(
      context,
      locale,
      found.filter(({ isReplaceable }) => isReplaceable),
    );
    plan.fromMemory += known.size;
    for (const work of found) {
      if (!work.isReplaceable) plan.kept.push(work.place);
      else plan.texts.push({ place: work.place, characters: known.has(work) ? 0 : charactersOf(work) });
    }
  }
  return plan;
}

export const estimateOf = ({ texts, fromMemory, kept }: Plan): Estimate => ({
  ...{ texts: texts.length, fromMemory, kept: kept.length },
  characters: texts.reduce((sum, { characters }) => sum + characters, 0),
});

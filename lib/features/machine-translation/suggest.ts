import type { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { recordRows } from "../../content/reads/record-rows";
import { pairsOfRecord, textAt, textsOf } from "../../content/translation/pairs";
import { fieldStanding, impliedRow, sourceOf } from "../../content/translation/states";
import { textOwner, writtenFrom } from "../../content/translation/text-origins";
import { fieldRefusal, requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { seenResource } from "../../model/access/seen";
import { byId, locale as localeSchema, text } from "../../model/contracts/schemas";
import { owns } from "../../model/inheritance/merge";
import { localeChain, resolveLocale } from "../../model/localization/locales";
import { nearestInChain } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { checkText } from "../messages/check-text";
import { addressSchema, editablePlace } from "../messages/save-message";
import { siteMessages } from "../messages/site-messages";
import { askEngine, type Source } from "./ask-engine";
import { fieldParcel } from "./codes/field-parcel";
import { messageParcel } from "./codes/message-parcel";
import { chooseEngine } from "./engines/choose-engine";
import { isPrivateAt } from "../../model/fields/group/paths";

/** Someone is waiting for it. */
const PATIENCE_SECONDS = 2;
const TIMEOUT_MS = 120_000;

export const fieldSchema = byId.extend({ version: text.optional(), locale: localeSchema, field: text });
export const messageSchema = addressSchema.pick({ key: true, eventId: true }).extend({ locale: localeSchema });

const noSource = (field: string): AlmanacError => invalidField(field, say("There is no source text to translate."));

async function suggest(context: Context, locale: string, source: Source): Promise<string> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const asking = { engine: chooseEngine(context), locale, signal, patienceSeconds: PATIENCE_SECONDS };
  const { results, stop } = await askEngine(context, asking, [source]).catch((error: unknown) => {
    throw signal.aborted ? new AlmanacError("unavailable", say("The engine took too long to answer.")) : error;
  });
  const result = results.get(source) ?? { problem: stop?.said ?? "" };
  if ("problem" in result) throw new AlmanacError("unavailable", result.problem);
  return result.value;
}

/** The row that holds what stands beside a field, also in a version that has no row in the locale yet. */
async function holderOf(
  context: Context,
  resource: Resource,
  { id, version = context.config.firstVersion, locale, field }: z.output<typeof fieldSchema>,
): Promise<Row | undefined> {
  const { config } = context;
  const [rows, pairs] = [await recordRows(context, resource, id), await pairsOfRecord(context.db, resource, id)];
  const members = rows.filter((row) => (row.version ?? version) === version);
  const target = members.find((row) => row.locale === locale);
  const beside = target ? sourceOf(config, target, rows, pairs) : nearestInChain(members, localeChain(config, locale));
  const row = target ?? (beside && impliedRow(beside, locale));
  if (!row) return undefined;
  const candidates = [
    target && fieldStanding(target, field, rows, pairs, config).source,
    writtenFrom(config, row, field, rows, beside)?.holder,
    beside && !owns(beside, field) && textOwner(config, beside, field, rows),
  ];
  return candidates.find((holder) => holder && holder.locale !== locale) || undefined;
}

/** An engine's translation of a field's stored source. Nothing is written. */
export async function suggestForField(
  context: Context,
  given: Resource,
  input: z.output<typeof fieldSchema>,
): Promise<{ text: string }> {
  const locale = resolveLocale(context.config, input.locale);
  requireRight(context, "edit", given);
  requireEditLocale(context, locale);
  const resource = seenResource(context, given);
  const holder = await holderOf(context, resource, { ...input, locale });
  const field = holder && textsOf(resource, holder).find(({ name }) => name === input.field);
  if (!holder?.locale || !field || !textAt(holder, field.name)) throw noSource("field");
  if (field.readOnly) throw fieldRefusal(context, resource, field.name);
  if (isPrivateAt(resource.fields, holder, field.name))
    throw invalidField("field", say("A private field is never sent to an engine."));
  const parcel = fieldParcel(field, textAt(holder, field.name), holder.locale);
  return { text: await suggest(context, locale, { sourceLocale: holder.locale, parcel }) };
}

/** The same for a message, as ICU. */
export async function suggestForMessage(
  context: Context,
  input: z.output<typeof messageSchema>,
): Promise<{ text: string }> {
  const place = editablePlace(context, input);
  if (place.eventId) requireRight(context, "read");
  const sourceLocale = (await siteMessages(context)).store.sourceLocaleOf(place.key);
  const source = await checkText(context, place, null);
  if (!source || sourceLocale === place.locale) throw noSource("key");
  const parcel = messageParcel(source, sourceLocale, place.locale);
  const suggested = await suggest(context, place.locale, { sourceLocale, parcel });
  await checkText(context, place, suggested);
  return { text: suggested };
}

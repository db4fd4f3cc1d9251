import { and, eq } from "drizzle-orm";
import { groupBy } from "../../../base/collections/group-by";
import { isAlmanacError } from "../../../base/errors/almanac-error";
import { storedRows } from "../../../content/reads/record-rows";
import { textAt } from "../../../content/translation/pairs";
import { languageOf, textOwner } from "../../../content/translation/text-origins";
import { inTransaction, withRecord } from "../../../content/writes/with-record";
import { requireRight } from "../../../model/access/context";
import { seenResource } from "../../../model/access/seen";
import { isPrivateAt } from "../../../model/fields/group/paths";
import { owns } from "../../../model/inheritance/merge";
import { titleOf } from "../../../model/resources/fields-of";
import type { Context, Resource } from "../../../model/types";
import type { Row } from "../../../schema/row";
import { systemColumns } from "../../../schema/table-info";
import type { FieldPlace, RunScope } from "../../../schema/translation-run-tables";
import { holdTexts } from "../../translation/hold-texts";
import { eachOpenTexts, type OpenText, openTextsOf } from "../../translation/open-texts";
import { fieldParcel } from "../codes/field-parcel";
import { isUnchanged, keyOf, refusalOf, type Result, type Settle, type Translated, type Work } from "./work";

type FieldWork = Work<FieldPlace> & { open: OpenText };

/** A market that is given a text in its own language needs no engine for it. */
function workOf(resource: Resource, locale: string, texts: readonly OpenText[]): FieldWork[] {
  return texts.flatMap((open) => {
    const { field, state, source: holder, beside, isOwn, text, isReplaceable } = open;
    const [source, sourceLocale] = [textAt(holder, field.name), holder.locale ?? ""];
    const isBarred = field.readOnly || isPrivateAt(resource.fields, holder, field.name);
    if (state === "machine" || isBarred || languageOf(sourceLocale) === languageOf(locale)) return [];
    const { id, version } = beside;
    return {
      ...{ open, field, source, sourceLocale, isReplaceable },
      place: {
        resource: resource.name,
        id,
        version,
        field: field.name,
        title: titleOf(resource, beside),
        label: field.label,
      },
      stamp: JSON.stringify([source, isOwn && text]),
      parcel: fieldParcel(field, source, sourceLocale),
    };
  });
}

function editable(context: Context, resource: Resource): Resource {
  requireRight(context, "edit", resource);
  return seenResource(context, resource);
}

export async function contentWorkOf(
  context: Context,
  given: Resource,
  locale: string,
  ids: readonly number[],
): Promise<FieldWork[]> {
  const resource = editable(context, given);
  return workOf(resource, locale, await openTextsOf(context, resource, locale, ids));
}

/** An event shows the texts of its own versions, and those that they inherit. */
function isShownBy({ config }: Context, eventId: number, { rows, field, beside }: OpenText): boolean {
  const holderFor = (member: Row): Row | undefined =>
    owns(member, field.name) ? member : textOwner(config, member, field.name, rows, { isVersionFirst: true });
  return rows.some(
    (row) => row.eventId === eventId && (row.version === beside.version || holderFor(row)?.version === beside.version),
  );
}

export async function* eachContentWork(
  context: Context,
  given: Resource,
  locale: string,
  { id, eventId }: RunScope,
): AsyncGenerator<Work[]> {
  const resource = editable(context, given);
  if (eventId && !resource.traits.schedule) return;
  const columns = systemColumns(resource.table);
  const where = and(id ? eq(columns.id, id) : undefined, eventId ? eq(columns.eventId, eventId) : undefined);
  for await (const texts of eachOpenTexts(context, resource, locale, where))
    yield workOf(resource, locale, eventId ? texts.filter((text) => isShownBy(context, eventId, text)) : texts);
}

type Ready = Translated<FieldPlace> & { open: OpenText };

/** Texts of one source row are one write. If that is refused, each is tried alone, so that the others are kept. */
async function write(tx: Context, resource: Resource, locale: string, texts: readonly Ready[]): Promise<Result[]> {
  const [first] = texts;
  if (!first) return [];
  const { source, beside: heir } = first.open;
  const values = Object.fromEntries(texts.map(({ work, text }) => [work.place.field, text]));
  const { version, revision } = source;
  const seen = { locale: source.locale ?? "", version, revision, machineTexts: Object.keys(values) };
  const problem = await refusalOf(
    inTransaction(tx, async (step) => {
      const rows = await storedRows(step, resource, heir.id);
      await holdTexts(step, resource, { rows, heir, locale, values, seen, inherit: true });
    }),
  );
  if (!problem) return texts.map(({ work: { place }, outcome }) => ({ place, outcome }));
  if (texts.length === 1) return [{ place: first.work.place, outcome: "failed", problem }];
  const results: Result[] = [];
  for (const text of texts) results.push(...(await write(tx, resource, locale, [text])));
  return results;
}

/** Stores those of a record's translations whose source and target are still as they were read. */
export async function storeInRecord(
  context: Context,
  resource: Resource,
  locale: string,
  translations: readonly [Translated<FieldPlace>, ...Translated<FieldPlace>[]],
  settle: Settle,
): Promise<void> {
  const { id } = translations[0].work.place;
  const changed = ({ work: { place } }: Translated): Result => ({ place, outcome: "changed" });
  try {
    await withRecord(context, resource, id, async (tx) => {
      const present = await contentWorkOf(tx, resource, locale, [id]);
      const ready = translations.flatMap((translation) => {
        const same = present.find(({ place }) => keyOf(place) === keyOf(translation.work.place));
        return same && isUnchanged(translation, [same]) ? { ...translation, open: same.open } : [];
      });
      const results = translations.filter((translation) => !isUnchanged(translation, present)).map(changed);
      for (const texts of groupBy(ready, ({ open }) => `${open.beside.rowId} ${open.source.rowId}`).values())
        results.push(...(await write(tx, resource, locale, texts)));
      await settle(tx, results);
    });
  } catch (error) {
    if (!isAlmanacError(error) || error.code !== "not-found") throw error;
    await inTransaction(context, (tx) => settle(tx, translations.map(changed)));
  }
}

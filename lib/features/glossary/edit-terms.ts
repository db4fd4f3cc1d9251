import { and, eq, ne, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireEditLocale, requireEditStoredLocale, viewableLocales } from "../../model/access/locale-rights";
import { flag, text } from "../../model/contracts/schemas";
import { containing, folded } from "../../model/localization/fold";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema, nameSchema, textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import { sameValue } from "../../schema/row";
import { glossaryTerms as terms } from "../../schema/translation-tables";
import { lockForTransaction } from "../../store/database/locks";
import { requireTranslator } from "../translation/aids";

const MAX_LENGTH = 200;

export const termValues = z.object({
  term: nameSchema(MAX_LENGTH).normalize().describe("In the global locale."),
  isKept: flag.optional().describe("A name, which every language keeps as it is."),
  note: textSchema(1000).trim().nullish(),
  translations: z
    .record(text, textSchema(MAX_LENGTH).trim().normalize())
    .optional()
    .describe("By locale. An empty one is removed, and one that is left out stays."),
});

export const termItem = z.object({
  ...{ id: idSchema, term: text, locale: text, isKept: flag, note: text.nullable() },
  ...{ translations: z.record(text, text), revision: idSchema },
});

export type StoredTerm = typeof terms.$inferSelect;
export type TermValues = z.output<typeof termValues>;

function asSeen(context: Context, stored: StoredTerm): StoredTerm {
  const locales = viewableLocales(context);
  return {
    ...stored,
    translations: Object.fromEntries(Object.entries(stored.translations).filter(([one]) => locales.includes(one))),
  };
}

function holds(context: Context, needle: string): SQL | undefined {
  const texts = [
    terms.term,
    terms.note,
    ...viewableLocales(context).map((one) => sql`${terms.translations} ->> ${one}::text`),
  ];
  return or(...texts.map((one) => sql`${folded(one)} like ${containing(needle)}`));
}

const IN_ORDER = sql`${terms.term} collate "und-x-icu"`;

export function listTerms(
  context: Context,
  { q, ...paging }: Paging & { q?: string | undefined },
): Promise<Page<StoredTerm>> {
  requireTranslator(context);
  const query = context.db
    .select()
    .from(terms)
    .where(q ? holds(context, q) : undefined)
    .orderBy(IN_ORDER, terms.id);
  return fetchPage(paging, async ({ limit, offset }) =>
    (await query.limit(limit).offset(offset)).map((one) => asSeen(context, one)),
  );
}

export async function allTerms(context: Context): Promise<StoredTerm[]> {
  requireTranslator(context);
  return (await context.db.select().from(terms).orderBy(IN_ORDER, terms.id)).map((one) => asSeen(context, one));
}

export async function withGlossary<Result>(context: Context, write: (tx: Context) => Promise<Result>): Promise<Result> {
  requireTranslator(context);
  return inTransaction(context, (tx) => lockForTransaction(tx.db, "glossary").then(() => write(tx)));
}

/** A term is in the hands of whoever may edit all its translations. A name holds everywhere, so it takes the global locale. */
function requireWhole(context: Context, { isKept, translations }: Pick<StoredTerm, "isKept" | "translations">): void {
  if (isKept) requireEditLocale(context);
  for (const locale of Object.keys(translations).filter((one) => context.config.locales.includes(one)))
    requireEditStoredLocale(context, locale);
}

export type TermState = Omit<StoredTerm, "id" | "revision">;

/** A term with changes laid over it, if the actor may make them. `undefined` if they change nothing. */
export function changedTerm(
  context: Context,
  before: TermState | undefined,
  values: Partial<TermValues>,
): TermState | undefined {
  const translations = { ...before?.translations };
  for (const [code, translation] of Object.entries(values.translations ?? {})) {
    const locale = resolveLocale(context.config, code);
    // A hidden locale is refused either way, or the answer would tell a right guess from a wrong one.
    if (translation !== (translations[locale] ?? "") || !viewableLocales(context).includes(locale))
      requireEditLocale(context, locale);
    if (translation) translations[locale] = translation;
    else delete translations[locale];
  }
  const own = ({
    term = "",
    isKept = false,
    note,
  }: Partial<TermValues>): Pick<TermState, "term" | "isKept" | "note"> => ({ term, isKept, note: note || null });
  const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  const after = {
    ...own({ ...before, ...given }),
    locale: before?.locale ?? context.config.globalLocale,
    translations,
  };
  const isSame = before !== undefined && sameValue(own(before), own(after));
  if (!isSame) requireWhole(context, { translations, isKept: after.isKept || Boolean(before?.isKept) });
  return isSame && sameValue(before.translations, translations) ? undefined : after;
}

async function requireFree({ db }: Context, term: string, id = 0): Promise<void> {
  if ((await db.$count(terms, and(eq(terms.term, term), ne(terms.id, id)))) > 0)
    throw invalidField("term", say("The glossary has this term already."));
}

async function requireTerm(
  { db }: Context,
  { id, revision }: { id: number; revision?: number | undefined },
): Promise<StoredTerm> {
  const [found] = await db.select().from(terms).where(eq(terms.id, id));
  if (!found) throw new AlmanacError("not-found", say("The glossary has no such term."));
  if (revision !== undefined && revision !== found.revision)
    throw new AlmanacError("conflict", say("Someone else has changed this term meanwhile."));
  return found;
}

export async function storeTerm({ db }: Context, before: StoredTerm, after: TermState): Promise<StoredTerm> {
  return only(
    await db
      .update(terms)
      .set({ ...after, revision: before.revision + 1 })
      .where(eq(terms.id, before.id))
      .returning(),
  );
}

export function createTerm(context: Context, values: TermValues): Promise<StoredTerm> {
  return withGlossary(context, async (tx) => {
    await requireFree(tx, values.term);
    return only(
      await tx.db
        .insert(terms)
        .values(changedTerm(tx, undefined, values) as TermState)
        .returning(),
    );
  });
}

export function updateTerm(
  context: Context,
  { id, revision, ...values }: Partial<TermValues> & { id: number; revision?: number | undefined },
): Promise<StoredTerm> {
  return withGlossary(context, async (tx) => {
    const before = await requireTerm(tx, { id, revision });
    const after = changedTerm(tx, before, values);
    if (after) await requireFree(tx, after.term, id);
    return asSeen(tx, after ? await storeTerm(tx, before, after) : before);
  });
}

export function deleteTerm(context: Context, address: { id: number; revision?: number | undefined }): Promise<void> {
  return withGlossary(context, async (tx) => {
    requireWhole(tx, await requireTerm(tx, address));
    await tx.db.delete(terms).where(eq(terms.id, address.id));
  });
}

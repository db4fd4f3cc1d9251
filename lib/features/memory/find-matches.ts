import { sql, type SQL } from "drizzle-orm";
import { unique } from "../../base/collections/group-by";
import { type DiffPart, wordDiff } from "../../content/history/word-diff";
import type { Context } from "../../model/types";
import { memoryEntries as memory, type TextFormat } from "../../schema/translation-tables";
import { batches } from "../../store/database/batches";
import { catchUp } from "../translation-index/catch-up";
import { indexMessages } from "../translation-index/index-messages";
import { bucketsIn, type Destination, type Languages, offeredEntries, ORIGINS, sourceKeyOf } from "./entries";
import { likenessByLetters, likenessOf } from "./likeness";
import { asPlain, fromPlain, type TextPair, wordsOf } from "./text-formats";

export interface Match {
  /** In the format that was asked for. */
  target: string;
  /** From 0 to 1. Only the very same source has 1. */
  likeness: number;
  /** From its source to the one that was asked for. */
  differences: DiffPart[];
  /** A content table's name, or one of `ORIGINS`. */
  origin: string;
}

type Found = TextPair & { origin: string; id: string; key: string };

const LEAST_LIKENESS = 0.55;
const MOST_MATCHES = 3;
// These bound a search's work, also where all the texts are much alike.
const PER_BUCKET = 250;
const SOURCES = 40;
const PER_SOURCE = 8;
/** Comparing word by word takes longer the longer a text is. */
const comparedFor = (words: string): number => (words.length > 200 ? 6 : 24);

const fits = (format: TextFormat): SQL => sql`${memory.format} in ('text', ${format})`;

/** The newest entries of each source, the site's own before imported ones. */
async function entriesOf({ db }: Context, keys: readonly string[], where: SQL, limit: number): Promise<Found[]> {
  return db.execute<Found & Record<string, unknown>>(sql`
    select found.*, key from unnest(${sql.param(keys)}::text[]) as key, lateral (
      select id, origin, source, target, format from ${memory}
      where ${memory.sourceKey} = key and ${where} order by origin = ${ORIGINS.imports}, id desc limit ${limit}) as found
    order by found.origin = ${ORIGINS.imports}, found.id desc`);
}

const targetIn = (format: TextFormat, entry: TextPair): string =>
  entry.format === format ? entry.target : fromPlain(entry.target, format);

/** A source is kept as it is spelled, or as plain text. */
const keysOf = (languages: Languages, text: string, format: TextFormat): string[] =>
  unique([text, asPlain(text, format) ?? text]).map((source) => sourceKeyOf(languages, source));

function isSameSource(entry: TextPair, text: string, format: TextFormat): boolean {
  const asked = entry.format === format ? text : entry.format === "text" ? asPlain(text, format) : undefined;
  return asked?.normalize() === entry.source.normalize();
}

function formatsOf(text: string): TextFormat[] {
  return /^<(?:p|h\d|[uo]l|blockquote|table|img)[ >]/.test(text) ? ["html"] : ["text", "icu"];
}

/**
 * By text: the newest confirmed translation of that very text which the actor may see, spelled as the text is. Without a
 * `format`, each text's is told from how it begins. No private field's text is among them.
 */
export async function exactMatches(
  context: Context,
  { texts, format, ...languages }: Languages & { texts: readonly string[]; format?: TextFormat },
): Promise<Map<string, string>> {
  await catchUp(context, { until: "done" });
  await indexMessages(context, languages.locale);
  const matches = new Map<string, string>();
  for (const batch of batches(unique(texts), 1)) {
    const asked = batch.flatMap((text) => (format ? [format] : formatsOf(text)).map((one) => [text, one] as const));
    const keys = asked.map(([text, one]) => keysOf(languages, text, one));
    const found = await entriesOf(context, unique(keys.flat()), offeredEntries(context), PER_SOURCE);
    for (const [position, [text, one]] of asked.entries()) {
      const entry = found.find((other) => keys[position]?.includes(other.key) && isSameSource(other, text, one));
      if (entry && !matches.has(text)) matches.set(text, targetIn(one, entry));
    }
  }
  return matches;
}

/** The sources that share the most buckets with a text. One that is too full to read says little. */
function likeSources({ db }: Context, buckets: readonly number[], where: SQL): Promise<string[]> {
  return db.transaction(async (tx) => {
    // With a limit, the planner would rather hope to meet a bucket early in the table.
    await tx.execute(sql`select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`);
    const found = await tx.execute<{ key: string }>(sql`
      select key from (
        select distinct bucket, key, count(*) over (partition by bucket) as size
        from unnest(${sql.param(buckets)}::integer[]) as bucket, lateral (
          select source_key as key from ${memory} where ${memory.buckets} @> array[bucket] and ${where} limit ${PER_BUCKET}) as hit
      ) as hits
      group by key order by sum(case when size < ${PER_BUCKET} then 1 else 0.02 end) desc, key limit ${SOURCES}`);
    return found.map(({ key }) => key);
  });
}

export interface MatchRequest extends Languages {
  text: string;
  format: TextFormat;
  destination?: Destination | undefined;
}

/** The best translations of the same and of like texts, in the index as it stands. */
export async function findMatches(context: Context, request: MatchRequest): Promise<Match[]> {
  const { text, format } = request;
  const words = wordsOf(text, format);
  const where = sql`${offeredEntries(context, request.destination)} and ${fits(format)}
    and ${memory.locale} || ' ' || ${memory.sourceLocale} = ${`${request.locale} ${request.sourceLocale}`}`;
  const like = await likeSources(context, bucketsIn(request, words), where);
  const found = await entriesOf(context, unique([...keysOf(request, text, format), ...like]), where, PER_SOURCE);
  const candidates = found
    .map((entry) => {
      const [said, isSame] = [wordsOf(entry.source, entry.format), isSameSource(entry, text, format)];
      return {
        ...entry,
        target: targetIn(format, entry),
        said,
        isSame,
        rank: isSame ? 2 : likenessByLetters(said, words),
      };
    })
    .sort((a, b) => b.rank - a.rank)
    .filter(({ target }, position, all) => all.findIndex((other) => other.target === target) === position);
  return candidates
    .slice(0, comparedFor(words))
    .map((one) => ({ ...one, likeness: one.isSame ? 1 : Math.min(0.99, likenessOf(one.said, words)) }))
    .filter(({ likeness }) => likeness >= LEAST_LIKENESS)
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, MOST_MATCHES)
    .map(({ target, likeness, origin, said }) => ({ target, likeness, origin, differences: wordDiff(said, words) }));
}

// Search compares folded texts. Postgres folds both sides, so there is one definition and its indexes can be used.
import { type Placeholder, type SQL, sql, type SQLWrapper } from "drizzle-orm";

/** Indexes hold the function's results. A change to it needs a new name, which gets them built anew. */
export const FOLD_FUNCTION = "almanac_fold_1";

const range = (first: number, last: number): string =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, n) => first + n));

/** Letters that Unicode does not take apart, and spellings that people use for one another. */
const LETTERS: [from: string, to: string][] = [
  ["øłđðħıς", "olddhiσ"],
  ["’‘“”–—‐", "''\"\"---"],
  ["ٱىةیک", "ايهيك"],
  [range(0x30a1, 0x30f6), range(0x3041, 0x3096)],
  [range(0x0660, 0x0669), "0123456789"],
];

/** The breve of й is part of the letter, and is put back before the accents go. So are the marks of voiced kana, which stay. */
const SEQUENCES: [from: string, to: string][] = [
  ["\u0438\u0306", "\u0439"],
  ["ß", "ss"],
  ["æ", "ae"],
  ["œ", "oe"],
  ["þ", "th"],
];

/** Accents, Hebrew points, Arabic vowel signs and the tatweel, and invisible marks. */
const IGNORED = String.raw`[\u0300-\u036F\u0591-\u05BD\u05C1\u05C2\u0640\u064B-\u065F\u0670\u00AD\u200B-\u200F]`;

const quoted = (text: string): string => `$text$${text}$text$`;

export function createFoldFunction(): SQL {
  const lowered = `lower(normalize(value, nfkd) collate "und-x-icu") collate "C"`;
  const replaced = SEQUENCES.reduce((text, [from, to]) => `replace(${text}, ${quoted(from)}, ${quoted(to)})`, lowered);
  const [from, to] = [0, 1].map((side) => quoted(LETTERS.map((pair) => pair[side]).join("")));
  const whole = `normalize(translate(regexp_replace(${replaced}, ${quoted(IGNORED)}, '', 'g'), ${from}, ${to}), nfc)`;
  // Not in SQL, which the planner would inline and price at its dearest branch. It then never stops at a page's end.
  return sql.raw(`create function ${FOLD_FUNCTION}(value text) returns text language plpgsql immutable strict parallel safe cost 10
    as $body$ begin
      if octet_length(value) = length(value) then return lower(value collate "C"); end if;
      return ${whole};
    end $body$`);
}

export const folded = (text: SQLWrapper): SQL => sql`${sql.raw(FOLD_FUNCTION)}(${text})`;

/** A LIKE pattern. It is escaped after folding, which turns a full-width ％ into a wildcard. */
export function containing(needle: string | Placeholder): SQL {
  const escape = String.raw`([\\%_])`;
  return sql`'%' || regexp_replace(${folded(sql`${needle}::text`)}, ${escape}, ${String.raw`\\\1`}, 'g') || '%'`;
}

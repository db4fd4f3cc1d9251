// Finds terms in a text. The browser does so too, so this knows nothing of the database.

export interface Term {
  source: string;
  /** The same as `source` for a name that is kept. */
  target: string;
  isKept: boolean;
  note: string | null;
}

export interface TermPlace {
  term: Term;
  start: number;
  end: number;
}

/** These put no spaces between words, or none before a particle. */
const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const IN_WORD = String.raw`(?![${UNSPACED}])[\p{L}\p{N}\p{M}]`;
const IS_IN_WORD = new RegExp(IN_WORD, "u");
const VOWEL_SIGNS = String.raw`[\u0640\u064B-\u065F\u0670]`;
/** Arabic writes "and", "with", "for" and "the" onto the word. */
const CLITICS = `(?:[وف]${VOWEL_SIGNS}*)?(?:[بكل]${VOWEL_SIGNS}*)?(?:ا?ل${VOWEL_SIGNS}*)?`;

/** Without what people spell in several ways. */
export const loosely = (text: string): string =>
  text.normalize("NFKC").replace(new RegExp(VOWEL_SIGNS, "g"), "").replaceAll("’", "'").replace(/\s+/g, " ");

function patternOf({ source, isKept }: Term): RegExp {
  const letters = [...source.normalize().replace(new RegExp(VOWEL_SIGNS, "g"), "")];
  const isArabic = /^\p{sc=Arabic}/u.test(source);
  const spelled = letters.map((letter) => {
    if (/\s/.test(letter)) return String.raw`\s+`;
    if ("'’".includes(letter)) return "['’]";
    return letter.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&") + (isArabic ? `${VOWEL_SIGNS}*` : "");
  });
  const before = IS_IN_WORD.test(letters[0] ?? "") ? `(?<=(?<!${IN_WORD})${isArabic ? CLITICS : ""})` : "";
  const after = IS_IN_WORD.test(letters.at(-1) ?? "") ? `(?!${IN_WORD})` : "";
  return new RegExp(before + spelled.join("") + after, isKept ? "gu" : "giu");
}

/** In the order of the text. Of two that overlap the longer counts, and a name counts only with its own capitals. */
export function termPlaces(text: string, terms: readonly Term[]): TermPlace[] {
  const folded = loosely(text).toLowerCase();
  const likely = terms.filter(({ source }) => source && folded.includes(loosely(source).toLowerCase()));
  const places: TermPlace[] = [];
  for (const term of likely.sort((a, b) => b.source.length - a.source.length || Number(b.isKept) - Number(a.isKept)))
    for (const { 0: found, index: start } of text.matchAll(patternOf(term))) {
      const end = start + found.length;
      if (places.every((other) => other.end <= start || other.start >= end)) places.push({ term, start, end });
    }
  return places.sort((a, b) => a.start - b.start);
}

/** The terms that a text has: as whole words, where its script has them. */
export const termsIn = (text: string, terms: readonly Term[]): Term[] => [
  ...new Set(termPlaces(text, terms).map(({ term }) => term)),
];

const SPELLED_OUT: Partial<Record<string, string>> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", þ: "th" };
const GERMAN: Partial<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue" };

const MAX_LENGTH = 80;

/** Pictures part words. They go before NFKC, which would spell some of them out: ™ as "tm". */
const PICTURES = /\p{Extended_Pictographic}|\u20E3/gu;
/** Variation selectors, the soft hyphen and the joiner, none of which can be seen or typed. */
const INVISIBLE = /\p{Variation_Selector}|\u00AD|\u034F|\u200D|\u2060/gu;
/** Thai and Lao letters that have a key of their own, and that NFKC takes apart for good. */
const TYPED_WHOLE = ["\u0E33", "\u0EB3", "\u0EDC", "\u0EDD"];

/** Compatibility forms such as ｆｕｌｌ width become plain ones, as a keyboard gives them. */
function asTyped(text: string): string {
  return TYPED_WHOLE.reduce(
    (typed, letter) => typed.replaceAll(letter.normalize("NFKC"), letter),
    text.normalize("NFKC"),
  );
}

/** Latin letters lose their accents. Other scripts are kept, since addresses can hold them. */
export function slugify(text: string, locale = "en"): string {
  const words = asTyped(text.replace(INVISIBLE, "").replace(PICTURES, " "))
    .toLowerCase()
    .replace(/./gu, (letter) => (locale.startsWith("de") ? GERMAN[letter] : undefined) ?? SPELLED_OUT[letter] ?? letter)
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
    .normalize("NFC")
    .replace(/(?:^\p{M}+|[^\p{L}\p{M}\p{N}]\p{M}*)+/gu, "-");
  return [...words].slice(0, MAX_LENGTH).join("").replace(/^-|-$/g, "");
}

/** A segment of an address as the slug that it could be. */
export function decodeSlug(segment: string): string | undefined {
  try {
    const slug = decodeURIComponent(segment).normalize("NFC");
    return /^[\p{L}\p{M}\p{N}-]+$/u.test(slug) ? slug : undefined;
  } catch {
    return undefined;
  }
}

/** The slugs to look for under a segment of an address, the likeliest first. A stored one may be in any normal form. */
export function slugSpellings(segment: string): string[] {
  const slug = decodeSlug(segment);
  return slug === undefined ? [] : [...new Set([slug, asTyped(slug), slug.normalize("NFKC")])];
}

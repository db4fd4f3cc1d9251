const SPELLED_OUT: Partial<Record<string, string>> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", þ: "th" };
const GERMAN: Partial<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue" };

const MAX_LENGTH = 80;

/** Latin letters lose their accents. Other scripts are kept, since addresses can hold them. */
export function slugify(text: string, locale = "en"): string {
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/./gu, (letter) => (locale.startsWith("de") ? GERMAN[letter] : undefined) ?? SPELLED_OUT[letter] ?? letter)
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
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

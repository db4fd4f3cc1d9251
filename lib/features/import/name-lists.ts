// A cell that holds several names: separated by commas or semicolons, and in quotes if a name has one of its own.

/** The semicolon of `&amp;` separates nothing. */
const NAME = /\s*(?:"((?:[^"]|"")*)"\s*(?=[,;\n]|$)|((?:[^,;\n]|(?<=&(?:amp|nbsp|quot|apos|lt|gt|#\d{1,6}));)+))/g;

const SUFFIX = /^(Jr|Sr|Jnr|Snr|Esq|Ph\.? ?D|Inc|Ltd|LLC|LLP)\.?$/i;
/** These can also be names of their own, as in "VA, MD" and "I, II". */
const SUFFIX_OF_FULL_NAME = /^(II|III|IV|M\.?D\.?|J\.D\.|D\.?D\.?S\.?|R\.N\.|S\.J\.|MBA|[OMKC]BE)$/;

export function splitNames(cell: string): string[] {
  const names: string[] = [];
  for (const { 1: quoted, 2: plain = "", index } of cell.matchAll(NAME)) {
    const name = (quoted?.replaceAll('""', '"') ?? plain).trim();
    const before = quoted === undefined && cell[index - 1] === "," ? names.at(-1) : undefined;
    const isSuffix = before && (SUFFIX.test(name) || (before.includes(" ") && SUFFIX_OF_FULL_NAME.test(name)));
    if (isSuffix) names[names.length - 1] = `${before}, ${name}`;
    else if (name) names.push(name);
  }
  return names;
}

export function joinNames(names: readonly string[]): string {
  return names.map((name) => (/[,;\n]|^["[]|&#?\w+$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join("; ");
}

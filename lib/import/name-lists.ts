// A cell that holds several names: separated by commas or semicolons, and in quotes if a name has one of its own.

const NAME = /\s*(?:"((?:[^"]|"")*)"\s*(?=[,;\n]|$)|([^,;\n]+))/g;

export function splitNames(cell: string): string[] {
  return [...cell.matchAll(NAME)]
    .map(([, quoted, plain = ""]) => (quoted?.replaceAll('""', '"') ?? plain).trim())
    .filter(Boolean);
}

export function joinNames(names: readonly string[]): string {
  return names.map((name) => (/[,;\n]|^["[]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join("; ");
}

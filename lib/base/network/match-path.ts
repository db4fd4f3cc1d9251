export type PathValues = Partial<Record<string, string>>;

/** The first entry whose pattern, such as `events/:id`, fits the segments, with the values of its named ones. */
export function matchPath<Entry>(
  entries: Readonly<Record<string, Entry>>,
  segments: readonly string[],
): { entry: Entry; params: PathValues } | undefined {
  for (const [pattern, entry] of Object.entries(entries)) {
    const parts = pattern ? pattern.split("/") : [];
    const fits = (part: string, at: number): boolean => part.startsWith(":") || part === segments[at];
    if (parts.length !== segments.length || !parts.every(fits)) continue;
    const named = parts.flatMap((part, at) => (part.startsWith(":") ? [[part.slice(1), segments[at]]] : []));
    return { entry, params: Object.fromEntries(named) as PathValues };
  }
  return undefined;
}

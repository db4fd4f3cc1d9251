export interface NestedMessages {
  [segment: string]: string | NestedMessages;
}

/** next-intl reads a dot as nesting. Where one key is the start of another, the first of them is kept. */
export function nestMessages(entries: Iterable<readonly [string, string]>): NestedMessages {
  const root: NestedMessages = {};
  for (const [key, value] of entries) {
    const segments = key.split(".");
    if (segments.includes("__proto__")) continue;
    let parent: string | NestedMessages | undefined = root;
    for (const [position, segment] of segments.entries()) {
      if (typeof parent !== "object") break;
      if (!Object.hasOwn(parent, segment)) parent[segment] = position === segments.length - 1 ? value : {};
      parent = parent[segment];
    }
  }
  return root;
}

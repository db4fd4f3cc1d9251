import type { RelatedTitles } from "@/lib/admin/related-titles";

/** Record by record, a later title before an earlier one. */
export function joinTitles(...all: readonly RelatedTitles[]): RelatedTitles {
  const joined: RelatedTitles = {};
  for (const [table, titles] of all.flatMap((some) => Object.entries(some)))
    joined[table] = { ...joined[table], ...titles };
  return joined;
}

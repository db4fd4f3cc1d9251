/** A list with one item moved some places on, or back. */
export function moved<Item>(items: readonly Item[], from: number, by: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(Math.max(0, from + by), 0, ...items.slice(from, from + 1));
}

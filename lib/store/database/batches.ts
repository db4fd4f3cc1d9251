const MAX_PARAMETERS = 30_000;
const MAX_ROWS = 1000;

/** Cuts rows into batches that each fit into one statement. */
export function batches<Item>(items: readonly Item[], parametersEach: number): Item[][] {
  const size = Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_PARAMETERS / parametersEach)));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

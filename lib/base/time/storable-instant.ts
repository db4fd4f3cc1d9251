/** Beyond these, Postgres does not read what `toISOString` writes. */
const [EARLIEST, LATEST] = [Date.parse("0001-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];

/** The nearest instant that a query can take. A bound that is computed from a valid one may lie beyond. */
export const storableInstant = (ms: number): Date => new Date(Math.min(Math.max(ms, EARLIEST), LATEST));

// Postgres silently cuts a name off after 63 bytes. A name is changed only where that would make two the same, so those
// that work stay as they are, in databases and in snapshots.

export const MAX_NAME_BYTES = 63;

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** As Postgres keeps it, which splits no character. */
export function clipped(name: string, bytes = MAX_NAME_BYTES): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}

/** FNV-1a. Tables are also loaded where there is no `node:crypto`. */
function hashOf(text: string): string {
  const hash = bytesOf(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** A name that fits, and that differs by the whole of `name` and by `purpose`. */
export function hashedName(name: string, purpose = ""): string {
  const ending = `_${hashOf(`${name} ${purpose}`)}`;
  return clipped(name, MAX_NAME_BYTES - ending.length) + ending;
}

/** Whether Postgres would take it for one of the others. */
export const collides = (name: string, others: readonly string[]): boolean =>
  others.some((other) => clipped(other) === clipped(name));

/** The names that drizzle-kit gives a content table's two sequences, or others where those would be the same. */
export function sequenceNames(table: string): { rowId: string; id: string } {
  const [rowId, id] = [`${table}_row_id_seq`, `${table}_id_seq`];
  return collides(rowId, [id]) ? { rowId: hashedName(rowId), id: hashedName(id) } : { rowId, id };
}

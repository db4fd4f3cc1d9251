/** What an answer was made from, which says how long it holds. */
export class Reads {
  /** By table: the records that were asked for by id, or `"all"`. */
  readonly tables = new Map<string, Set<number> | "all">();
  /** It was made from something of which no change is heard. */
  isUncacheable = false;
  /** When the clock alone ends it, apart from the windows of rows. */
  until = Infinity;

  add(table: string, ids?: Iterable<number>): void {
    const known = this.tables.get(table) ?? new Set<number>();
    if (ids && known !== "all") for (const id of ids) known.add(id);
    this.tables.set(table, ids ? known : "all");
  }

  addAll(other: Reads): void {
    for (const [table, ids] of other.tables) this.add(table, ids === "all" ? undefined : ids);
    this.isUncacheable ||= other.isUncacheable;
    this.until = Math.min(this.until, other.until);
  }

  /** Roughly, in bytes. */
  get size(): number {
    return [...this.tables.values()].reduce((sum, ids) => sum + 200 + (ids === "all" ? 0 : ids.size * 24), 0);
  }
}

/** Stands for the message store among the tables. It changes when the store has taken an edit in, not before. */
export const MESSAGES = "messages in memory";

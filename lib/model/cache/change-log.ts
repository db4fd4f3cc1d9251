import type { TableChange } from "../../store/database/local-writes";
import type { Reads } from "./reads";

interface TableLog {
  /** The last change of any kind, and the last that may have touched every record. */
  any: number;
  all: number;
  records: Map<number, number>;
}

const MAX_RECORDS = 10_000;

/** When each table and record last changed, by a counter that goes up with every change. */
export class ChangeLog {
  clock = 0;
  private everything = 0;
  private readonly tables = new Map<string, TableLog>();

  note(change: TableChange | undefined): void {
    const at = ++this.clock;
    if (!change) return void (this.everything = at);
    const table = this.tables.get(change.table) ?? { any: 0, all: 0, records: new Map<number, number>() };
    this.tables.set(change.table, table);
    table.any = at;
    for (const id of change.ids ?? []) table.records.set(id, at);
    if (change.ids && table.records.size <= MAX_RECORDS) return;
    table.all = at;
    table.records.clear();
  }

  hasChanged(reads: Reads, since: number): boolean {
    if (since === this.clock) return false;
    if (this.everything > since) return true;
    for (const [name, ids] of reads.tables) {
      const table = this.tables.get(name);
      if (!table || table.any <= since) continue;
      if (ids === "all" || table.all > since) return true;
      for (const id of ids) if ((table.records.get(id) ?? 0) > since) return true;
    }
    return false;
  }
}

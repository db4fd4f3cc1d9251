import type { PublishingState } from "../../schema/row";
import { isHeld } from "./held";
import { endOf, startOf, winningRow } from "./live-rule";

/** A half-open stretch of time in milliseconds, infinite on an open side. */
export interface Span {
  start: number;
  end: number;
}

export interface Reign<Row> extends Span {
  row: Row;
}

/** Which row of a record wins when, over all time. Stretches in which none does are left out. */
export function reigns<Row extends PublishingState>(all: readonly Row[], chain: readonly string[]): Reign<Row>[] {
  const rows = all.filter((row) => !isHeld(row));
  const edges = new Set([-Infinity, Infinity, ...rows.flatMap((row) => [startOf(row), endOf(row)])]);
  const boundaries = [...edges].sort((a, b) => a - b);
  const result: Reign<Row>[] = [];
  boundaries.forEach((start, position) => {
    const end = boundaries[position + 1];
    const row = winningRow(rows, chain, start);
    if (end === undefined || !row) return;
    const previous = result.at(-1);
    if (previous?.row === row) previous.end = end;
    else result.push({ row, start, end });
  });
  return result;
}

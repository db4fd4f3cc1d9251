import type { PublishingState } from "../../schema/row";
import { isHeld } from "./held";
import { type Asking, edgesOf, speakerOf, stackAt } from "./live-rule";

/** A half-open stretch of time in milliseconds, infinite on an open side. */
export interface Span {
  start: number;
  end: number;
}

export interface Reign<Row> extends Span {
  /** The rows that decide, the first candidate first and the base last. */
  stack: Row[];
  /** The one that withholds the record, else the first. */
  row: Row;
}

export const sameStack = <Row>(a: readonly Row[], b: readonly Row[]): boolean =>
  a.length === b.length && a.every((row, position) => row === b[position]);

/** Which rows of a record decide when, over all time. Stretches in which none do are left out. */
export function reigns<Row extends PublishingState>(all: readonly Row[], market: Asking): Reign<Row>[] {
  const rows = all.filter((row) => !isHeld(row));
  const starts = [-Infinity, ...edgesOf(rows, market)];
  const result: Reign<Row>[] = [];
  starts.forEach((start, position) => {
    const end = starts[position + 1] ?? Infinity;
    const stack = stackAt(rows, market, start);
    const [row, previous] = [speakerOf(stack), result.at(-1)];
    if (previous?.end === start && sameStack(previous.stack, stack)) previous.end = end;
    else if (row) result.push({ stack, row, start, end });
  });
  return result;
}

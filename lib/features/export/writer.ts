import type { Values } from "../../schema/row";

/** Turns rows into a file, piece by piece. A relation's value is a list of names. */
export interface FormatWriter {
  start: () => string | Uint8Array;
  rows: (rows: readonly Values[]) => string | Uint8Array;
  end: () => string | Uint8Array;
}

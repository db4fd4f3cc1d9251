import type { Row } from "../../../schema/row";

/** A value that the admin shows and nobody enters. */
export interface ComputedOptions<Item = Row, Name extends string = string> {
  label?: string;
  /** The fields that it is made from. Without them, a role that may not see every field does not see it. */
  uses?: readonly Name[];
  value: (row: Item) => unknown;
  /** Options for `Intl.NumberFormat` or `Intl.DateTimeFormat`, or a function. */
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | ((value: never, language: string) => string);
}

export interface Computed extends ComputedOptions {
  name: string;
  label: string;
}

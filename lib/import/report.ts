import type { Problem } from "./problems";

export interface Sample {
  line: number;
  outcome: "created" | "changed";
  title: string;
  version?: string;
  locale?: string;
  /** `names` is `after` as a list, for a relation to many. */
  changes: { field: string; before: string; after: string; names?: string[] }[];
}

/** What became of a file's rows, or would. Each row is counted once. */
export interface ImportReport {
  created: number;
  changed: number;
  unchanged: number;
  /** Rows with an unknown key that were to be passed over. */
  skipped: number;
  bad: number;
  /** How many records were created for names in relations, by resource. */
  related: Record<string, number>;
  /** How many of the created and changed rows are not ready. */
  notReady: number;
  isWritten: boolean;
  /** The first of `problemCount`. */
  problems: Problem<string>[];
  problemCount: number;
  samples: Sample[];
  warnings: string[];
}

export interface ImportProgress {
  done: number;
  total: number;
}

import { AlmanacError } from "../errors/almanac-error";

export interface Problem {
  line: number;
  /** Counted from zero. */
  column?: { index: number; name: string };
  message: string;
}

const MOST_SHOWN = 50;

function describe({ line, column, message }: Problem): string {
  const name = column?.name ? ` (${column.name})` : "";
  return `line ${line}${column ? `, column ${column.index + 1}${name}` : ""}: ${message}`;
}

export function importFailure(problems: readonly Problem[]): AlmanacError {
  const sorted = problems.toSorted((a, b) => a.line - b.line || (a.column?.index ?? 0) - (b.column?.index ?? 0));
  const lines = sorted.slice(0, MOST_SHOWN).map(describe);
  if (sorted.length > MOST_SHOWN) lines.push(`and ${sorted.length - MOST_SHOWN} more`);
  const heading = `Nothing was imported. The file has ${sorted.length === 1 ? "a problem" : `${sorted.length} problems`}:`;
  return new AlmanacError("invalid", [heading, ...lines].join("\n  "));
}

import { AlmanacError } from "../../base/errors/almanac-error";
import { type Said, say } from "../../base/errors/say";

export interface Problem<Message extends Said = Said> {
  line: number;
  /** In JSON, where one line may hold every record: which of them, counted from 1. */
  item?: number;
  /** Counted from zero. */
  column?: { index: number; name: string };
  /** The start of the cell. */
  value?: string;
  message: Message;
}

export const MOST_SHOWN = 50;

export const FEW = 5;

/** Whoever gathers the items needs to keep only one more than `FEW`. */
export const someOf = (items: readonly (string | number)[]): string =>
  items.slice(0, FEW).join(", ") + (items.length > FEW ? ", …" : "");

export const excerpt = (text: string, length = 40): string =>
  text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;

export function placeOf({ line, item, column }: Omit<Problem, "message">): Said {
  const row = item ? say("line {line}, record {item}", { line, item }) : say("line {line}", { line });
  if (!column) return row;
  const [number, name] = [column.index + 1, column.name];
  return name
    ? say("{row}, column {number} ({name})", { row, number, name })
    : say("{row}, column {number}", { row, number });
}

export function describeProblem(problem: Problem): Said {
  const { value } = problem;
  const message = value
    ? say("{subject}: {message}", { subject: JSON.stringify(value), message: problem.message })
    : problem.message;
  return say("{subject}: {message}", { subject: placeOf(problem), message });
}

/** For a fault after which the rest of the file cannot be read. `option` names the one that would mend it. */
export function failureAt(problem: Problem, option?: string): AlmanacError {
  const issues = option ? [{ field: option, message: problem.message }] : [];
  return new AlmanacError("invalid", describeProblem(problem), issues);
}

/** Lists problems for a terminal. */
export function importFailure(problems: readonly Problem[], total = problems.length): AlmanacError {
  const lines = problems.map(describeProblem).map(String);
  if (total > lines.length) lines.push(`and ${total - lines.length} more`);
  const heading = `Nothing was imported. The file has ${total === 1 ? "a problem" : `${total} problems`}:`;
  return new AlmanacError("invalid", [heading, ...lines].join("\n  "));
}

import { format, stripVTControlCharacters } from "node:util";
import { log } from "./log";
import { safeError, withoutQuery } from "./redact";

/** Postgres's errors have the failing row among their properties, so none is printed whole, however deep it lies. */
function withSafeErrors(value: unknown, depth = 0): unknown {
  if (value instanceof Error) return safeError(value);
  if (depth > 2 || !(Array.isArray(value) || value?.constructor === Object)) return value;
  if (Array.isArray(value)) return value.map((item) => withSafeErrors(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withSafeErrors(item, depth + 1)]));
}

/** Next and better-auth print whole errors to the console. This puts them through the log. */
export function captureConsole(target: Pick<Console, "error" | "warn"> = console): void {
  for (const level of ["error", "warn"] as const) {
    target[level] = (...parts: unknown[]): void => {
      const err = parts.find((part) => part instanceof Error);
      const rest = parts.filter((part) => !err || part !== err).map((part) => withSafeErrors(part));
      // Next begins its lines with a symbol.
      const text = stripVTControlCharacters(format(...rest)).replace(/^\s*[⨯⚠]?\s*/, "");
      log[level]({ err }, withoutQuery(text) || "An error was thrown.");
    };
  }
}

const isFromDatabase = (value: unknown): boolean =>
  value instanceof Error && ("query" in value || "severity" in value || isFromDatabase(value.cause));

/** For a console that is the app's own: it stays as it is, but for the values in the database's errors. */
export function hideQueries(target: Pick<Console, "error"> = console): void {
  const print = target.error.bind(target);
  target.error = (...parts: unknown[]): void =>
    print(...parts.map((part) => (isFromDatabase(part) ? safeError(part as Error).stack : part)));
}

import { MEDIA_PATH } from "../network/mount-paths";

const MEDIA_FOLDER = MEDIA_PATH.split("/").at(-1);

/** Each keeps its first group. None reaches past the end of a JSON string. */
const SECRETS = [
  // An upload's key or seal, in its address or in the storage.
  new RegExp(
    String.raw`((?:${MEDIA_FOLDER}|originals|renditions)(?:/|\\{1,2}|%2F)+(?:\d+(?:/|%2F))?)[\da-f]{16,}`,
    "gi",
  ),
  /(preview(?:\/|%2F)+)\d+-[\w-]+/gi,
  /((?:[?&]|%3F|%26)token(?:=|%3D))[\w.~-]+/gi,
  /(:\/\/[^\s"\\/:@]*:)[^\s"\\/]+(?=@)/g,
];

/** Takes out what makes an address work for whoever reads it. */
export const withoutSecrets = (text: string): string =>
  SECRETS.reduce((rest, secret) => rest.replace(secret, "$1…"), text);

/** Drizzle's message ends in the parameters, which may be anyone's text, and gets quoted in other messages. */
export const withoutQuery = (text: string): string => text.replace(/Failed query: .*/s, "A query failed.");

export interface SafeError {
  message: string;
  code: unknown;
  /** What Next shows on its error page. */
  digest: unknown;
  stack: string;
  cause?: unknown;
}

const MAX_CAUSES = 5;

/** An error without the query and the values that it may hold. */
export function safeError(error: Error, depth = 0): SafeError {
  const shown = "query" in error && error.cause instanceof Error ? error.cause : error;
  const code = "code" in shown ? shown.code : undefined;
  // Postgres quotes the value in a data exception or a syntax error.
  const quotesValue = "severity" in shown && /^(22|42601)/.test(String(code));
  const message = withoutQuery(quotesValue ? shown.message.replace(/".*"/s, '"…"') : shown.message);
  // The stack begins with the message, in which a value can pass for a frame.
  const frames = (error.stack ?? "").replace(error.message, "").match(/^ +at .*/gm) ?? [];
  return {
    message,
    code,
    digest: "digest" in error ? error.digest : undefined,
    stack: [`${shown.name}: ${message}`, ...frames].join("\n"),
    ...(shown.cause instanceof Error && depth < MAX_CAUSES && { cause: safeError(shown.cause, depth + 1) }),
  };
}

import { type Said, say } from "../../../base/errors/say";

/**
 * `busy`: the same request may do later. `unusable`: the answer to these texts is worthless, and fewer of them may do.
 * `refused`: no request will do until someone has seen to a key, a quota or a setting.
 */
export type EngineFault = "busy" | "unusable" | "refused";

export class EngineError extends Error {
  override readonly name = "EngineError";

  constructor(
    readonly fault: EngineFault,
    readonly said: Said,
    /** How long the provider asks to be left alone. */
    readonly retryAfterSeconds?: number,
  ) {
    super(String(said));
  }
}

/** Goes by name, as `isAlmanacError` does. */
export const isEngineError = (error: unknown): error is EngineError =>
  error instanceof Error && error.name === "EngineError";

/** A provider's own words, which may be a whole page or repeat the key. */
export function reasonOf({ message }: Error, key?: string): string {
  return (key ? message.replaceAll(key, "…") : message)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, 300)
    .toWellFormed();
}

export const spentQuota = (reason: string): EngineError =>
  new EngineError("refused", say("The quota at the translation provider is spent: {reason}", { reason }));

/** Without a status, there was no answer. */
export function errorForStatus(status: number | undefined, reason: string, retryAfterSeconds?: number): EngineError {
  if (status === undefined)
    return new EngineError("busy", say("The translation provider cannot be reached: {reason}", { reason }));
  if (status === 408 || status === 429 || status >= 500)
    return new EngineError("busy", say("The translation provider is busy: {reason}", { reason }), retryAfterSeconds);
  const said = say("The translation provider refused the request: {reason}", { reason });
  return new EngineError([400, 413, 422].includes(status) ? "unusable" : "refused", said);
}

export const unreadableAnswer = (): EngineError =>
  new EngineError("unusable", say("The answer was not in the form that was asked for."));

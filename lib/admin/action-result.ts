import { AlmanacError, type ErrorCode, type FieldIssue, translateError } from "../base/errors/almanac-error";
import { type Rephrase, say } from "../base/errors/say";
import { log } from "../base/logging/log";
import { explainError } from "../store/database/explain-error";

export interface Failure {
  ok: false;
  code: ErrorCode;
  message: string;
  issues: readonly FieldIssue<string>[];
}

/** Server actions return their failures: Next hides the message of one that is thrown. */
export type ActionResult<Data> = { ok: true; data: Data } | Failure;

export async function attempt<Data>(
  work: () => Promise<Data>,
  rephraser: () => Promise<Rephrase>,
): Promise<ActionResult<Data>> {
  try {
    return { ok: true, data: await work() };
  } catch (error) {
    const explained = explainError(error);
    if (!explained) log.error({ err: error }, "An action failed.");
    const failure = explained ?? new AlmanacError("unavailable", say("The server failed. The cause is in its log."));
    // Finding the language may fail for the same reason as the work did.
    const { code, message, issues } = await rephraser().then(
      (rephrase) => translateError(failure, rephrase),
      () => failure,
    );
    return { ok: false, code, message, issues };
  }
}

import { explainError } from "../database/explain-error";
import type { ErrorCode, FieldIssue } from "../errors/almanac-error";

export interface Failure {
  ok: false;
  code: ErrorCode;
  message: string;
  issues: readonly FieldIssue[];
}

/** Server actions return their failures: Next hides the message of one that is thrown. */
export type ActionResult<Data> = { ok: true; data: Data } | Failure;

export async function attempt<Data>(work: () => Promise<Data>): Promise<ActionResult<Data>> {
  try {
    return { ok: true, data: await work() };
  } catch (error) {
    const explained = explainError(error);
    if (explained) return { ok: false, code: explained.code, message: explained.message, issues: explained.issues };
    console.error(error);
    return { ok: false, code: "unavailable", message: "The server failed. The cause is in its log.", issues: [] };
  }
}

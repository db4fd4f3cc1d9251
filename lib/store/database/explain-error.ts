import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { errorCode, rootCause } from "../../base/errors/error-code";
import { say } from "../../base/errors/say";

// Socket errors, postgres.js's own, and the SQLSTATE classes for a lost connection and a server going down.
const UNREACHABLE = /^(ECONN|ETIMEDOUT|EPIPE|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|CONNECT|08|57P|53300)/;

// The system's errors and Postgres's.
const DISK_FULL = /^(ENOSPC|EDQUOT|53100)$/;

/** A write that fails in this way may have been committed all the same. */
export const isUnreachable = (error: unknown): boolean => UNREACHABLE.test(errorCode(error) ?? "");

function constraintOf(error: unknown): string {
  const cause = rootCause(error);
  return cause instanceof Error && "constraint_name" in cause ? String(cause.constraint_name) : "?";
}

/** The error as it may be shown to a user, or `undefined` if it is a fault of ours that belongs in the log. */
export function explainError(error: unknown): AlmanacError | undefined {
  if (isAlmanacError(error)) return error;
  const code = errorCode(error) ?? "";
  if (isUnreachable(error))
    return new AlmanacError("unavailable", say("The database cannot be reached. Try again soon."));
  if (DISK_FULL.test(code))
    return new AlmanacError("unavailable", say("The disk is full. Try again once there is room."));
  if (code === "23505") {
    return new AlmanacError(
      "conflict",
      say("Another row has this value, which the index “{name}” forbids.", { name: constraintOf(error) }),
    );
  }
  if (code === "23514" || code === "23503") {
    return new AlmanacError(
      "invalid",
      say("The values break the table’s constraint “{name}”.", { name: constraintOf(error) }),
    );
  }
  return undefined;
}

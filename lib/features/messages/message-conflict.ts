import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";

/** Refuses an edit that began from another text than the current one, unless it arrives at the same. */
export function requireUnchanged(previous: string | undefined, current: string, value: string | null): void {
  if (previous === undefined || previous === current || value === current) return;
  const message = say("Someone has changed this message meanwhile, to: {current}", { current });
  throw new AlmanacError("conflict", message, [{ field: "previous", message }]);
}

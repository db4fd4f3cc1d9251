import type { FieldIssue } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";

export function windowIssues(window: { scheduledStartAt?: unknown; scheduledEndAt?: unknown }): FieldIssue[] {
  const { scheduledStartAt: start, scheduledEndAt: end } = window;
  const backwards = start instanceof Date && end instanceof Date && end <= start;
  return backwards ? [{ field: "scheduledEndAt", message: say("The end must be after the start.") }] : [];
}

import type { Duty } from "../queue/duty";
import { type DueCheck, dueChecks } from "./starting-events";

/** Watches the events that start within a day, and queues mail about their findings. */
export const warningDuty: Duty<DueCheck> = {
  name: "event-warnings",
  failure: "Events cannot be checked before their start.",
  atOnce: 1,
  claimSeconds: () => 300,
  async look(engine) {
    const hasJobs = engine.mail !== undefined && (await dueChecks(engine)).length > 0;
    return { outlook: hasJobs ? "idle" : "unused", hasJobs };
  },
  due: dueChecks,
  run: async (engine, { eventId }) => (await import("./warn-of-event")).warnOfEvent(engine, eventId),
};

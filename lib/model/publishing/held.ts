import { type PublishingState, WINDOW } from "../../schema/row";

/** The fields that say when a row is live. */
export const SCHEDULE = [...WINDOW, "eventId"];

export const NO_SCHEDULE = { scheduledStartAt: null, scheduledEndAt: null, eventId: null };

/**
 * How a table with a schedule but no readiness says "not ready": a window that closed before anything began. One that
 * ended at the instant of the write would be open on a slower clock, and would count as having gone offline.
 */
export const HELD = { ...NO_SCHEDULE, scheduledEndAt: new Date(0) };

export function isHeld({ publishReady, eventId, scheduledEndAt }: PublishingState): boolean {
  return publishReady === undefined && !eventId && scheduledEndAt?.getTime() === HELD.scheduledEndAt.getTime();
}

/** Whether nothing but the clock and other versions stands between a row and visitors. */
export const isReleased = (row: PublishingState): boolean =>
  !row.deletedAt && row.publishReady !== false && !isHeld(row);

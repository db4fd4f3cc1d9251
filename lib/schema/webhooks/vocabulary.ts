// Shared with the admin's screens, so it imports nothing.

export const RECORD_EVENTS = [
  "record.went_live",
  "record.switched",
  "record.went_offline",
  "record.created",
  "record.updated",
  "record.deleted",
] as const;
export const SUBSCRIBABLE_EVENTS = [...RECORD_EVENTS, "messages.updated"] as const;
export const TEST_EVENT = "webhook.test";

export type RecordEventType = (typeof RECORD_EVENTS)[number];
export type SubscribableType = (typeof SUBSCRIBABLE_EVENTS)[number];
export type EventType = SubscribableType | typeof TEST_EVENT;

export const DELIVERY_STATUSES = ["pending", "delivered", "failed"] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** Why there was no answer. */
export type Failure = "refused-address" | "timeout" | "network" | "locked-secret";

export interface Attempt {
  at: string;
  milliseconds: number;
  responseCode?: number;
  failure?: Failure;
  /** The start of the answer, or the failure's particulars. */
  excerpt: string;
}

export const isAccepted = ({ responseCode = 0 }: Pick<Attempt, "responseCode">): boolean =>
  responseCode >= 200 && responseCode < 300;

/** What the live rule looks at. A table without a trait has none of that trait's fields. */
export interface PublishingState {
  deletedAt?: Date | null;
  publishReady?: boolean;
  scheduledStartAt?: Date | null;
  scheduledEndAt?: Date | null;
  eventId?: number | null;
  version?: string;
  versionOrder?: number;
  locale?: string;
  withheld?: boolean;
}

/** A row of any content table, for code that serves them all. */
export interface Row extends PublishingState {
  rowId: number;
  id: number;
  revision: number;
  createdAt: Date;
  updatedAt: Date;
  [field: string]: unknown;
}

export type Values = Record<string, unknown>;

export const WINDOW = ["scheduledStartAt", "scheduledEndAt"];

/** The publishing fields that can be given to all locales of a version at once. */
export const SHARED_PUBLISHING = ["publishReady", ...WINDOW, "eventId"];

export const MAX_INTEGER = 2_147_483_647;

/** Reads a record id out of a URL. Anything that could not be one is `undefined`. */
export function parseId(text: string | undefined): number | undefined {
  return text !== undefined && /^[1-9]\d{0,9}$/.test(text) && Number(text) <= MAX_INTEGER ? Number(text) : undefined;
}

export function pickValues(source: Values, fields: readonly string[]): Values {
  return Object.fromEntries(
    fields.filter((field) => source[field] !== undefined).map((field) => [field, source[field]]),
  );
}

const sortKeys = (_key: string, value: unknown): unknown =>
  typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Field values are JSON or dates. Validation gives each a single spelling, but Postgres reorders an object's keys. */
export const canonical = (value: unknown): string => JSON.stringify(value ?? null, sortKeys);

export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || canonical(a) === canonical(b);
}

/** The values that differ from what the row holds. */
export function changedValues(row: Values, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([field, value]) => !sameValue(row[field], value)));
}

/** By time zone: the start and the end of an event that follows each market's clock, as ISO instants. */
export type MarketWindows = Record<string, [start: string | null, end: string | null]>;

/** How a partial row's list differs from the one that it inherits. Items are named by their ids. */
export interface ItemChanges {
  /** By item: the fields that it sets, and its changes to the lists inside the item. */
  changed?: Record<string, { values?: Values; lists?: Record<string, ItemChanges> }>;
  /** Each follows the item that `after` names, or comes first. */
  added?: { after: string | null; item: Values }[];
  hidden?: string[];
  order?: string[];
}

/** By field. An owned list that is not named here is owned as a whole. */
export type OwnItems = Record<string, ItemChanges>;

/** The row that some of a live record's fields come from, where that is not the row which the record is named after. */
export interface Origin {
  fields: string[];
  /** The lists, items and fields of items that it decides. The first row is named for these too. */
  paths?: string[];
  version: string | null;
  locale: string | null;
  eventId: number | null;
  scheduledEndAt: Date | null;
}

/** What the live rule looks at. A table without a trait has none of that trait's fields. */
export interface PublishingState {
  deletedAt?: Date | null;
  publishReady?: boolean;
  scheduledStartAt?: Date | null;
  scheduledEndAt?: Date | null;
  eventId?: number | null;
  marketWindows?: MarketWindows | null;
  version?: string;
  versionOrder?: number;
  locale?: string;
  withheld?: boolean;
  /** The fields that a partial row owns. A whole row has no list. */
  ownFields?: string[] | null;
  ownItems?: OwnItems | null;
}

/** A row of any content table, for code that serves them all. */
export interface Row extends PublishingState {
  rowId: number;
  id: number;
  revision: number;
  createdAt: Date;
  updatedAt: Date;
  /** By owned field: what the row inherited when the field was last written. */
  replacedValues?: Values | null;
  /** Only in a live record that is merged from several rows. */
  inheritedFrom?: Origin[];
  [field: string]: unknown;
}

export type Values = Record<string, unknown>;

export const sameAddress = (a: PublishingState, b: PublishingState): boolean =>
  a.version === b.version && a.locale === b.locale;

export const WINDOW = ["scheduledStartAt", "scheduledEndAt"];

/** What a row takes from the event that it follows. */
export const EVENT_WINDOW = [...WINDOW, "marketWindows"];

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

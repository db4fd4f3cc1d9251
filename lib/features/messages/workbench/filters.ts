import type { MessageLine } from "./lines";

/** Stands for every scope but Almanac's own, and is the default. */
export const SITE_SCOPES = "";
export const ALL_SCOPES = "*";

export const MESSAGE_FILTERS = ["missing", "outdated", "overridden", "broken"] as const;

export type MessageFilter = (typeof MESSAGE_FILTERS)[number];

export const FILTERS: Record<MessageFilter, (line: MessageLine) => boolean> = {
  missing: (line) => !line.value,
  outdated: (line) => line.translatedFrom !== undefined,
  overridden: (line) => line.isOverridden,
  broken: (line) => line.problem !== undefined,
};

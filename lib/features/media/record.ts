import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { fileValueOf, type MediaItem } from "../../schema/media/value";
import type { media } from "../../schema/media-tables";

export type MediaRecord = typeof media.$inferSelect;

/** Without its secret. */
export function itemOf(record: MediaRecord): MediaItem {
  const { width, height, folderId, createdBy, createdAt } = record;
  return { ...fileValueOf(record), width, height, folderId, createdBy, createdAt };
}

export const noSuchFile = (id: unknown): AlmanacError =>
  new AlmanacError("not-found", say("There is no file {id} in the media library.", { id: String(id) }));

export const ORIGINALS = "originals/";
export const RENDITIONS = "renditions/";

export const originalKey = ({ key }: { key: string }): string => ORIGINALS + key;
export const renditionPrefix = ({ key }: { key: string }): string => `${RENDITIONS}${key}/`;

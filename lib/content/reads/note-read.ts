import type { ReadModes } from "../../model/publishing/read-scope";
import type { Engine, Resource } from "../../model/types";

/** Tells the cache, if this read is for one of its answers, which changes would end that answer. */
export function noteRead({ reads }: Engine, resource: Resource, modes: ReadModes, ids?: readonly number[]): void {
  if (!reads) return;
  reads.add(resource.tableName, ids);
  // Neither drafts nor the windows of rows that are not ready are watched.
  if (resource.source || modes.includeDrafts || modes.ignoreReady || modes.standIns) reads.isUncacheable = true;
}

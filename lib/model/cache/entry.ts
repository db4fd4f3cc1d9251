import type { Reads } from "./reads";

export interface Entry<Value> {
  value: Value;
  reads: Reads;
  /** The change log's clock before the first read. */
  since: number;
  /** The instants between which the schedule changes nothing in it. */
  from: number;
  until: number;
}

export interface CacheSettings {
  maxBytes: number;
  /** Without it, counts and boundaries are still kept. */
  keepsResponses: boolean;
}

import { createHash } from "node:crypto";
import type { Engine } from "../types";
import type { Entry } from "./entry";

/** A response for visitors, whole and in memory. */
export interface Answer {
  status: number;
  headers: Record<string, string | string[]>;
  body: Buffer;
  etag: string;
  /** Made when it is first asked for. */
  gzipped?: Promise<Buffer>;
}

/** With room for its compressed copy. */
export const sizeOfAnswer = ({ body }: Answer): number => Math.ceil(body.length * 1.3) + 1000;

/** The tag is weak, because it stands for the compressed body too. */
export function answerOf(status: number, headers: Answer["headers"], body: Buffer): Answer {
  return { status, headers, body, etag: `W/"${createHash("sha1").update(body).digest("base64url")}"` };
}

export function isNotModified({ status, etag }: Answer, ifNoneMatch: string | null | undefined): boolean {
  if (status !== 200 || !ifNoneMatch) return false;
  return ifNoneMatch.split(",").some((tag) => tag.trim() === "*" || tag.trim().replace(/^(W\/)?/, "W/") === etag);
}

type Timed = Pick<Entry<unknown>, "until" | "reads">;

/** How many milliseconds others may keep an answer. A boundary further off is not given away. */
export function keepMs({ config, now }: Pick<Engine, "config" | "now">, { until, reads }: Timed): number {
  const left = Math.min(config.cache.sharedSeconds * 1000, until - now().getTime());
  return reads.isUncacheable ? 0 : Math.max(0, Math.floor(left));
}

/** Browsers ask again each time, which an ETag makes cheap. A shared cache may keep it, but never past the next boundary. */
export function cacheControl(engine: Pick<Engine, "config" | "now">, entry: Timed): string {
  if (entry.reads.isUncacheable) return "private, no-store";
  return `public, max-age=0, s-maxage=${Math.floor(keepMs(engine, entry) / 1000)}, must-revalidate`;
}

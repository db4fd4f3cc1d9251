import { createHmac, timingSafeEqual } from "node:crypto";
import type { Framing } from "../../schema/media/value";
import type { MediaRecord } from "./record";
import { framingName } from "./urls";

/** The secret is the upload's own, so its addresses are the same on every instance and after a restore. */
export function sealOf({ secret }: MediaRecord, framing: Framing): string {
  return createHmac("sha256", secret).update(framingName(framing)).digest("hex").slice(0, 32);
}

const isSame = (a: Buffer, b: Buffer): boolean => a.length === b.length && timingSafeEqual(a, b);

export function isSealed(record: MediaRecord, framing: Framing, proof: string): boolean {
  const proofs = [sealOf(record, framing), ...(framing.crop || framing.focus ? [] : [record.key])];
  return proofs.some((known) => isSame(Buffer.from(known), Buffer.from(proof)));
}

import pLimit from "p-limit";
import type { Sharp, SharpOptions } from "sharp";

const TIMEOUT_SECONDS = 20;

/** Decoding takes up to four bytes a pixel, and a thread that reading files needs too. */
const inTurn = pLimit(2);

/** Loads sharp only when it is needed: most commands, and many servers' lives, decode nothing. */
export function withImage<Result>(
  bytes: Uint8Array,
  limitInputPixels: SharpOptions["limitInputPixels"],
  work: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  return inTurn(async () => {
    const { default: sharp } = await import("sharp");
    return work(
      sharp(bytes, { autoOrient: true, failOn: "error", limitInputPixels }).timeout({ seconds: TIMEOUT_SECONDS }),
    );
  });
}

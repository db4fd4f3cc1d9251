import type { Metadata, Sharp } from "sharp";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { log } from "../../base/logging/log";
import { memoryToDecode, withMemory } from "./decoding-memory";
import { picturesIn } from "./svg";

export const TIMEOUT_SECONDS = 20;
/** A drawing's canvas, with a few layers. */
const DRAWING_BYTES = 64 * 1024 * 1024;
/** What it takes to encode a large rendition. */
const RESULT_BYTES = 64 * 1024 * 1024;
const BYTES_A_DRAWN_PIXEL = 12;

/** Loads sharp only when it is needed: most commands, and many servers' lives, decode nothing. */
async function openImage(bytes: Uint8Array): Promise<Sharp> {
  const { default: sharp } = await import("sharp").catch((err: unknown) => {
    log.error({ err }, "The image library, sharp, did not load.");
    throw new AlmanacError(
      "unavailable",
      say("The server cannot work with images, because its library sharp did not load. Its log says why."),
    );
  });
  // The cache would keep decoded pictures that nobody asks for again.
  sharp.cache(false);
  return sharp(bytes, { autoOrient: true, failOn: "error", limitInputPixels: false }).timeout({
    seconds: TIMEOUT_SECONDS,
  });
}

/** Decodes nothing. `undefined` if the bytes do not begin like an image. */
export async function readHeader(bytes: Uint8Array): Promise<Metadata | undefined> {
  return (await openImage(bytes)).metadata().catch(() => undefined);
}

export async function memoryFor(bytes: Uint8Array, header: Metadata | undefined): Promise<number> {
  if (header?.format !== "svg") return header ? memoryToDecode(header) : 0;
  let total = DRAWING_BYTES;
  for (const picture of picturesIn(Buffer.from(bytes))) {
    const { width = 0, height = 0, format } = (await readHeader(picture)) ?? {};
    if (format !== "svg") total += width * height * BYTES_A_DRAWN_PIXEL;
  }
  return total;
}

/** Decodes once there is room for it within the memory that all images share. */
export async function withImage<Result>(
  bytes: Uint8Array,
  maxImageMemory: number,
  work: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  const memory = await memoryFor(bytes, await readHeader(bytes));
  return withMemory(memory + RESULT_BYTES, maxImageMemory, async () => work(await openImage(bytes)));
}

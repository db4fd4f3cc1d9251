import type { Metadata } from "sharp";

/** Two at most, since each takes a thread that reading files needs too. */
const MAX_RUNNING = 2;
/** Scaling works on strips, and holds about this many rows in all. */
const ROWS_HELD = 2500;
/** Of the decoders that hold the whole picture however it was saved. */
const BYTES_A_PIXEL: Partial<Record<string, number>> = { gif: 6, webp: 9, heif: 16 };

/** About how many bytes it takes to decode and scale an image. */
export function memoryToDecode(header: Metadata): number {
  const { format, width, height, channels, depth, isProgressive, chromaSubsampling, orientation = 1 } = header;
  const pixel = channels * (depth.endsWith("char") ? 1 : depth.endsWith("short") ? 2 : 4);
  // A progressive JPEG keeps two bytes for each sample until its last pass.
  const passes = format === "jpeg" && !chromaSubsampling?.startsWith("4:2:0") ? 2 * pixel : pixel;
  // A TIFF may be one single strip.
  const decoded = BYTES_A_PIXEL[format] ?? (isProgressive || format === "tiff" ? passes : 0);
  const turned = orientation > 2 ? pixel : 0;
  return width * height * (decoded + turned) + width * ROWS_HELD * pixel;
}

interface Turns {
  running: number;
  bytes: number;
  waiting: (() => boolean)[];
}

/** Next loads this module once for each bundle, and all of them have the one memory. */
const turns = ((globalThis as { almanacDecoding?: Turns }).almanacDecoding ??= { running: 0, bytes: 0, waiting: [] });

function admit(): void {
  while (turns.waiting[0]?.()) turns.waiting.shift();
}

/** Waits, in order, until the work fits into the limit beside what is running. What never would runs alone. */
export async function withMemory<Result>(bytes: number, limit: number, work: () => Promise<Result>): Promise<Result> {
  await new Promise<void>((start) => {
    turns.waiting.push(() => {
      if (turns.running > 0 && (turns.running === MAX_RUNNING || turns.bytes + bytes > limit)) return false;
      turns.running++;
      turns.bytes += bytes;
      start();
      return true;
    });
    admit();
  });
  try {
    return await work();
  } finally {
    turns.running--;
    turns.bytes -= bytes;
    admit();
  }
}

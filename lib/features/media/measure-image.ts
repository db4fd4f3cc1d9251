import type { Metadata } from "sharp";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { MediaLimits } from "../../model/config/settings";
import type { Dimensions } from "../../schema/media/value";
import { SVG } from "./accept";
import { memoryFor, readHeader, TIMEOUT_SECONDS, withImage } from "./decode-image";
import { MIB } from "./readable-size";
import { svgInUtf8 } from "./svg";

/** A drawing has no pixels of its own. This is the longer side that it is given. */
const DRAWING_SIDE = 2048;
const TRIAL_SIDE = 64;

/** Reads only the header, which the first bytes of an upload usually hold. */
export async function checkHeader(
  bytes: Uint8Array,
  name: string,
  { maxPixels, maxImageMemory }: MediaLimits,
): Promise<Metadata | undefined> {
  const header = await readHeader(bytes);
  if (header && header.format !== "svg" && header.width * header.height > maxPixels)
    throw new AlmanacError(
      "too-large",
      say("“{name}” has {width} × {height} pixels. An image can have at most {limit} megapixels.", {
        name,
        ...header.autoOrient,
        limit: maxPixels / 1e6,
      }),
    );
  const memory = await memoryFor(bytes, header);
  if (memory <= maxImageMemory) return header;
  throw new AlmanacError(
    "too-large",
    say(
      "“{name}” would take {needed} MiB of memory to open, and an image may take {limit}. Make it smaller, or save it as a JPEG or PNG without interlacing.",
      { name, needed: Math.ceil(memory / MIB), limit: Math.floor(maxImageMemory / MIB) },
    ),
  );
}

const damaged = (name: string): AlmanacError =>
  new AlmanacError("invalid", say("“{name}” begins like an image, but is damaged or incomplete.", { name }));

function explain(error: Error, name: string): Error {
  if (/out of memory|insufficient memory|no space left/i.test(error.message)) return error;
  if (!error.message.includes("timeout")) return damaged(name);
  return new AlmanacError(
    "too-large",
    say("“{name}” took more than {limit} seconds to open. Make it smaller.", { name, limit: TIMEOUT_SECONDS }),
  );
}

/** Decodes the whole image, so that a damaged one is refused now and not when a visitor asks for it. */
export async function measureImage(
  original: Uint8Array,
  { name, type }: { name: string; type: string },
  limits: MediaLimits,
): Promise<Dimensions> {
  const bytes = type === SVG ? svgInUtf8(original) : original;
  const header = await checkHeader(bytes, name, limits);
  if (!header) throw damaged(name);
  const { width, height } = header.autoOrient;
  const fitInto = (side: number): Dimensions => ({
    width: Math.ceil((width * side) / Math.max(width, height)),
    height: Math.ceil((height * side) / Math.max(width, height)),
  });
  await withImage(bytes, limits.maxImageMemory, (image) =>
    image
      .resize({ ...fitInto(TRIAL_SIDE), fit: "fill" })
      .raw()
      .toBuffer()
      .catch((error: Error) => Promise.reject(explain(error, name))),
  );
  return type === SVG ? fitInto(DRAWING_SIDE) : { width, height };
}

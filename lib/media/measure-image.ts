import { AlmanacError } from "../errors/almanac-error";
import { say } from "../errors/say";
import { SVG } from "./accept";
import { withImage } from "./decode-image";
import type { Dimensions } from "./value";

/** A drawing has no pixels of its own. This is the longer side that it is given. */
const DRAWING_SIDE = 2048;

/** Reads only the header, which the first bytes of an upload usually hold. */
export async function checkPixels(bytes: Uint8Array, name: string, maxPixels: number): Promise<void> {
  const header = await withImage(bytes, false, (image) => image.metadata()).catch(() => undefined);
  if (!header || header.width * header.height <= maxPixels) return;
  throw new AlmanacError(
    "too-large",
    say("“{name}” has {width} × {height} pixels. An image can have at most {limit} megapixels.", {
      name,
      ...header.autoOrient,
      limit: maxPixels / 1e6,
    }),
  );
}

/** Decodes the whole image, so that a damaged one is refused now and not when a visitor asks for it. */
export async function measureImage(
  bytes: Uint8Array,
  { name, type }: { name: string; type: string },
  maxPixels: number,
): Promise<Dimensions> {
  await checkPixels(bytes, name, maxPixels);
  const { width, height } = await withImage(bytes, maxPixels, async (image) => {
    const { autoOrient } = await image.metadata();
    await image.resize(16, 16, { fit: "fill" }).raw().toBuffer();
    return autoOrient;
  }).catch(() => {
    throw new AlmanacError("invalid", say("“{name}” begins like an image, but is damaged or incomplete.", { name }));
  });
  const scale = type === SVG ? DRAWING_SIDE / Math.max(width, height) : 1;
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

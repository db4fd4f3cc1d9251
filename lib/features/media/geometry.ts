import type { Size } from "../../model/config/settings";
import type { Crop, Dimensions, Focus, Framing } from "../../schema/media/value";

export const MAX_SIDE = 8192;

export type Framed = Dimensions & Framing;

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

export const shownPart = ({ crop, width, height }: Framed): Crop => crop ?? { x: 0, y: 0, width, height };

/** Where the focal point lies in the part that is shown, from 0 to 1. Without one, in its middle. */
export function focusInPart(image: Framed): Focus {
  const { focus } = image;
  if (!focus) return { x: 0.5, y: 0.5 };
  const part = shownPart(image);
  return {
    x: clamp((focus.x * image.width - part.x) / part.width, 0, 1),
    y: clamp((focus.y * image.height - part.y) / part.height, 0, 1),
  };
}

/** The largest area of this shape inside the crop, with the focal point as near its middle as can be. */
export function trimToAspect(image: Framed, aspect: number): Crop {
  const part = shownPart(image);
  // Whole pixels seldom give a ratio exactly, and a crop must not shrink each time it is saved.
  if (Math.abs(part.width - part.height * aspect) <= Math.max(1, aspect)) return part;
  const width = clamp(Math.round(part.height * aspect), 1, part.width);
  const height = clamp(Math.round(part.width / aspect), 1, part.height);
  const focus = focusInPart(image);
  return {
    x: part.x + clamp(Math.round(focus.x * part.width - width / 2), 0, part.width - width),
    y: part.y + clamp(Math.round(focus.y * part.height - height / 2), 0, part.height - height),
    width,
    height,
  };
}

/** The area of the original that a rendition shows, and how large it comes out. Nothing is enlarged. */
export function planRendition(image: Framed, size: Size): Dimensions & { area: Crop } {
  const area = size.height ? trimToAspect(image, size.width / size.height) : shownPart(image);
  if (size.height && area.width >= size.width) return { area, width: size.width, height: size.height };
  const scale = Math.min(1, size.width / area.width, MAX_SIDE / area.height);
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  return { area, width: scaled(area.width), height: scaled(area.height) };
}

/** Exports at another size are often off by a pixel. */
export const hasSameShape = (a: Dimensions, b: Dimensions): boolean =>
  Math.abs((a.width * b.height) / (a.height * b.width) - 1) <= 0.01;

/**
 * An image's framing for the picture that replaces it. In one of the same shape, the crop is scaled. In any other, it
 * keeps its own shape, and is the largest such area around the focal point. A field's `aspect` sees to that by itself.
 */
export function reframed(image: Framed, { width, height }: Dimensions, aspect?: number): Framing {
  const { crop, focus } = image;
  if (!crop) return { crop: null, focus };
  if (!hasSameShape(image, { width, height }))
    return {
      crop: aspect ? null : trimToAspect({ width, height, crop: null, focus }, crop.width / crop.height),
      focus,
    };
  const [across, down] = [width / image.width, height / image.height];
  const [x, y] = [clamp(Math.round(crop.x * across), 0, width - 1), clamp(Math.round(crop.y * down), 0, height - 1)];
  const size = {
    width: clamp(Math.round(crop.width * across), 1, width - x),
    height: clamp(Math.round(crop.height * down), 1, height - y),
  };
  return { crop: { x, y, ...size }, focus };
}

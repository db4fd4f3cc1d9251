import type { Attributes } from "./html";

interface Upload {
  id: number;
  name: string;
  type: string;
  /** In bytes. */
  size: number;
}

interface Dimensions {
  width: number;
  height: number;
}

export interface FileValue extends Upload {
  key: string;
  url: string;
}

export interface ImageValue extends Upload, Dimensions {
  alt: string;
  seal: string;
  /** In pixels of the upright original. */
  crop: ({ x: number; y: number } & Dimensions) | null;
  /** From 0 to 1 across the whole original. */
  focus: { x: number; y: number } | null;
  /** By the name of a size. */
  sizes: Record<string, { url: string } & Dimensions>;
  srcset: string;
}

/** All but `priority` become attributes, over those that the image would have. */
export interface ImageOptions {
  /** How wide the page shows it, as in `(width < 40rem) 100vw, 20rem`. */
  sizes?: string;
  /** For the picture that a page opens with, which must not wait. */
  priority?: boolean;
  [attribute: string]: Attributes[string] | boolean;
}

/** The API gives paths on Almanac's own host. */
export const onOrigin = (origin: string, srcset: string): string => srcset.replace(/(^|, )\//g, `$1${origin}/`);

/** An image in all its widths. Where CSS gives it another shape, its focal point stays in view. */
export function imageAttributes(
  origin: string,
  image: ImageValue,
  { priority, ...own }: ImageOptions = {},
): Attributes {
  const { focus, crop } = image;
  const part = crop ?? { ...image, x: 0, y: 0 };
  const percent = (axis: "x" | "y", side: keyof Dimensions): number =>
    focus ? Math.round(100 * Math.min(1, Math.max(0, (focus[axis] * image[side] - part[axis]) / part[side]))) : 50;
  const all = Object.values(image.sizes);
  // A field that offers only sizes of a fixed shape has no srcset.
  const widest = all.find(({ url }) => url === image.srcset.split(" ").at(-2)) ?? all.at(-1);
  return {
    src: widest && origin + widest.url,
    srcset: onOrigin(origin, image.srcset) || undefined,
    sizes: priority ? "100vw" : "auto, 100vw",
    width: widest?.width,
    height: widest?.height,
    alt: image.alt,
    loading: priority ? "eager" : "lazy",
    fetchpriority: priority ? "high" : undefined,
    decoding: "async",
    ...(own as Attributes),
    style: `object-fit:cover;object-position:${percent("x", "width")}% ${percent("y", "height")}%;${own.style ?? ""}`,
  };
}

// An address says all that its bytes depend on, down to the pixels of a named size, so it can be cached for ever.
import { MEDIA_PATH, withBase } from "../../base/network/mount-paths";
import type { Size } from "../../model/config/settings";
import type { Dimensions, FileValue, Framing, ImageValue } from "../../schema/media/value";
import { planRendition } from "./geometry";

const MEDIA_ADDRESS = withBase(MEDIA_PATH);

/** The admin's own sizes, which are there whatever a site configures. */
export const PREVIEW_SIZES = { small: { width: 320 }, large: { width: 1280 } } satisfies Record<string, Size>;

export const WHOLE: Framing = { crop: null, focus: null };

export interface Rendition extends Dimensions {
  url: string;
}

export function framingName({ crop, focus }: Framing): string {
  const point = focus && [focus.x, focus.y].map((share) => Math.round(share * 1000)).join("_");
  return `${crop ? [crop.x, crop.y, crop.width, crop.height].join("_") : "whole"}${point ? `-${point}` : ""}`;
}

export function renditionName(framing: Framing, { width, height }: Size): string {
  return `${framingName(framing)}-w${width}${height ? `h${height}` : ""}.webp`;
}

const RENDITION_NAME = /^(?:whole|(\d+)_(\d+)_(\d+)_(\d+))(?:-(\d+)_(\d+))?-w(\d+)(?:h(\d+))?\.webp$/;

/** Takes only the one spelling that `renditionName` gives, so that a rendition has one name. */
export function parseRenditionName(name: string): { framing: Framing; size: Size } | undefined {
  const found = RENDITION_NAME.exec(name);
  if (!found) return undefined;
  const at = (group: number): number => Number(found[group]);
  const framing = {
    crop: found[1] ? { x: at(1), y: at(2), width: at(3), height: at(4) } : null,
    focus: found[5] ? { x: at(5) / 1000, y: at(6) / 1000 } : null,
  };
  const size = { width: at(7), height: found[8] ? at(8) : undefined };
  return renditionName(framing, size) === name ? { framing, size } : undefined;
}

/** The original, as it was uploaded. */
export const fileUrl = ({ key, name }: FileValue): string => `${MEDIA_ADDRESS}/${key}/${encodeURIComponent(name)}`;

/** The address holds no key, so it does not lead to the original's metadata or to what the crop leaves out. */
export function rendition(image: ImageValue, size: Size): Rendition {
  const { width, height } = planRendition(image, size);
  return { url: `${MEDIA_ADDRESS}/${image.id}/${image.seal}/${renditionName(image, size)}`, width, height };
}

/** The whole image, for the admin. The key stands in for a seal: whoever has it can see the original anyway. */
export function previewUrl({ id, key }: Pick<FileValue, "id" | "key">, size: keyof typeof PREVIEW_SIZES): string {
  return `${MEDIA_ADDRESS}/${id}/${key}/${renditionName(WHOLE, PREVIEW_SIZES[size])}`;
}

/** The renditions that keep the crop's shape, from narrow to wide, with no width twice. */
export function responsiveRenditions(image: ImageValue, sizes: readonly Size[]): Rendition[] {
  return sizes
    .filter(({ height }) => !height)
    .toSorted((a, b) => a.width - b.width)
    .map((size) => rendition(image, size))
    .filter(({ width }, position, all) => width !== all[position - 1]?.width);
}

export const srcsetOf = (renditions: readonly Rendition[]): string =>
  renditions.map(({ url, width }) => `${url} ${width}w`).join(", ");

import pLimit from "p-limit";
import { log } from "../../base/logging/log";
import type { Size } from "../../model/config/settings";
import type { Engine } from "../../model/types";
import type { Dimensions, Framing } from "../../schema/media/value";
import { SVG } from "./accept";
import { withImage } from "./decode-image";
import { planRendition } from "./geometry";
import { openOriginal } from "./open-original";
import { type MediaRecord, renditionPrefix } from "./record";
import { svgInUtf8 } from "./svg";
import { renditionName } from "./urls";

const QUALITY = 82;

type Image = MediaRecord & Dimensions;

/** sharp leaves out all metadata, and converts to sRGB. The limits were applied on upload. */
async function render(engine: Engine, record: Image, framing: Framing, size: Size): Promise<Uint8Array<ArrayBuffer>> {
  const original = new Uint8Array(await new Response(await openOriginal(engine, record)).arrayBuffer());
  const { maxImageMemory } = engine.config.media;
  const pixels =
    record.type === SVG
      ? await withImage(svgInUtf8(original), maxImageMemory, (drawing) =>
          drawing.resize(record.width, record.height, { fit: "fill" }).png({ compressionLevel: 1 }).toBuffer(),
        )
      : original;
  const { area, width, height } = planRendition({ ...record, ...framing }, size);
  // Only without a crop can a JPEG or WebP be scaled down while it is decoded.
  const isWhole = area.width === record.width && area.height === record.height;
  const rendered = await withImage(pixels, maxImageMemory, (image) =>
    (isWhole ? image : image.extract({ left: area.x, top: area.y, width: area.width, height: area.height }))
      .resize(width, height, { fit: "fill", fastShrinkOnLoad: false })
      .webp({ quality: QUALITY })
      .toBuffer(),
  );
  return new Uint8Array(rendered);
}

/** Limits how many originals are in memory while they wait to be decoded. */
const inTurn = pLimit(2);
const underWay = new Map<string, Promise<Uint8Array<ArrayBuffer>>>();

export const renditionKey = (record: Image, framing: Framing, size: Size): string =>
  renditionPrefix(record) + renditionName(framing, size);

/** Makes a rendition and keeps it. Requests that come meanwhile share the work. */
export function makeRendition(
  engine: Engine,
  record: Image,
  framing: Framing,
  size: Size,
): Promise<Uint8Array<ArrayBuffer>> {
  const key = renditionKey(record, framing, size);
  const work =
    underWay.get(key) ??
    inTurn(async () => {
      const bytes = await render(engine, record, framing, size);
      // A full disk is no reason to keep the picture from a visitor.
      await engine.storage.put(key, bytes).catch((err: unknown) => log.error({ err }, "An image size was not stored."));
      return bytes;
    }).finally(() => underWay.delete(key));
  underWay.set(key, work);
  return work;
}

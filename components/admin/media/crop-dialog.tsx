"use client";
import { RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import ReactCrop, { type PercentCrop } from "react-image-crop";
import "react-image-crop/dist/ReactCrop.css";
import { clamp, focusInPart, type Framed, shownPart, trimToAspect } from "@/lib/features/media/geometry";
import { previewUrl, WHOLE } from "@/lib/features/media/urls";
import type { Crop, Dimensions, FileValue, Focus, Framing } from "@/lib/schema/media/value";
import { Button } from "../../ui/button";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { useText } from "../../ui/use-text";
import { FocusMarker } from "./focus-marker";
import { Thumbnail } from "./thumbnail";
import { useFileFacts } from "./use-file-facts";

const toPercent = (crop: Crop, { width, height }: Dimensions): PercentCrop => ({
  unit: "%",
  x: (100 * crop.x) / width,
  y: (100 * crop.y) / height,
  width: (100 * crop.width) / width,
  height: (100 * crop.height) / height,
});

function toPixels(crop: PercentCrop, image: Dimensions): Crop {
  const x = clamp(Math.round((crop.x * image.width) / 100), 0, image.width - 1);
  const y = clamp(Math.round((crop.y * image.height) / 100), 0, image.height - 1);
  const width = clamp(Math.round((crop.width * image.width) / 100), 1, image.width - x);
  return { x, y, width, height: clamp(Math.round((crop.height * image.height) / 100), 1, image.height - y) };
}

/** The focal point across the whole image, and never outside the crop. */
function focusInside(image: Framed): Focus {
  const [part, { x, y }] = [shownPart(image), focusInPart(image)];
  return { x: (part.x + x * part.width) / image.width, y: (part.y + y * part.height) / image.height };
}

interface Props {
  image: FileValue & Framed;
  aspect: number | undefined;
  onApply: (framing: Framing) => void;
  onClose: () => void;
}

export function CropDialog({ image, aspect, onApply, onClose }: Props): ReactNode {
  const t = useText();
  const facts = useFileFacts();
  const selectionOf = (framed: Framed): PercentCrop =>
    toPercent(aspect ? trimToAspect(framed, aspect) : shownPart(framed), image);
  // In percent, since rounding to pixels at each step would swallow small moves on a small image.
  const [selection, setSelection] = useState(() => selectionOf(image));
  const [focus, setFocus] = useState(image.focus);
  const crop = toPixels(selection, image);
  const framed = { ...image, crop, focus };
  const shapes = [
    { label: t("Square"), ratio: 1 },
    { label: t("Wide"), ratio: 2 },
    { label: t("Tall"), ratio: 1 / 2 },
  ];

  function reset(): void {
    setSelection(selectionOf({ ...image, ...WHOLE }));
    setFocus(null);
  }

  return (
    <Dialog
      shape="wide"
      title={t("Crop and focal point")}
      description={t("Drag the frame and the dot, or move them with the arrow keys. The original is kept.")}
      onClose={onClose}
    >
      <div dir="ltr" className="grid place-items-center rounded-lg bg-canvas p-4">
        <div className="relative flex" style={{ width: `min(100%, ${(46 * image.width) / image.height}dvh)` }}>
          <ReactCrop
            crop={selection}
            aspect={aspect}
            keepSelection
            minWidth={16}
            minHeight={16}
            className="w-full"
            onChange={(_pixels, percent) => setSelection(percent)}
            ariaLabels={{
              cropArea: t("Crop frame"),
              nwDragHandle: t("Top left corner"),
              nDragHandle: t("Top edge"),
              neDragHandle: t("Top right corner"),
              eDragHandle: t("Right edge"),
              seDragHandle: t("Bottom right corner"),
              sDragHandle: t("Bottom edge"),
              swDragHandle: t("Bottom left corner"),
              wDragHandle: t("Left edge"),
            }}
          >
            {/* eslint-disable-next-line @next/next/no-img-element -- It has its size already. */}
            <img src={previewUrl(image, "large")} alt="" width={image.width} height={image.height} className="w-full" />
          </ReactCrop>
          <FocusMarker
            focus={focusInside(framed)}
            onChange={(moved) => setFocus(focusInside({ ...framed, focus: moved }))}
          />
        </div>
      </div>
      <div className="mt-3 flex flex-wrap items-start justify-between gap-3 text-xs text-muted">
        <div className="flex gap-3">
          {shapes.map(({ label, ratio }) => (
            <figure key={label} className="grid justify-items-center gap-1">
              <div className="h-16" style={{ aspectRatio: ratio }}>
                <Thumbnail
                  file={{ ...image, crop: trimToAspect(framed, ratio) }}
                  width={640}
                  className="size-full rounded"
                />
              </div>
              <figcaption>{label}</figcaption>
            </figure>
          ))}
        </div>
        <div className="flex items-center gap-2 tabular-nums">
          {facts.pixels(crop)}
          <Button variant="quiet" onClick={reset}>
            <RotateCcw />
            {t("Reset")}
          </Button>
        </div>
      </div>
      <DialogButtons onClick={() => onApply({ crop, focus: focus && focusInside(framed) })}>{t("Apply")}</DialogButtons>
    </Dialog>
  );
}

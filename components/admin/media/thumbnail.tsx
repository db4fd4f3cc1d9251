import clsx from "clsx";
import { File, FileArchive, FileAudio, FileText, FileVideo, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { shownPart } from "@/lib/features/media/geometry";
import { PREVIEW_SIZES, previewUrl } from "@/lib/features/media/urls";
import { type Crop, type FileValue, isImage } from "@/lib/schema/media/value";

const ICONS: [RegExp, LucideIcon][] = [
  [/^audio\//, FileAudio],
  [/^video\//, FileVideo],
  [/^text\/|pdf|document|epub/, FileText],
  [/zip|tar|compressed/, FileArchive],
];

const percent = (share: number): string => `${share * 100}%`;

interface Props {
  file: FileValue & { crop?: Crop | null };
  /** Gives the box its size. The picture is fitted into it. */
  className: string;
  /** About how wide the box is, in pixels. */
  width?: number;
  alt?: string;
}

/** The browser does the cropping, so that a crop which is not saved yet costs the server nothing. */
export function Thumbnail({ file, className, width = 160, alt = "" }: Props): ReactNode {
  const box = clsx("grid shrink-0 place-items-center overflow-hidden bg-hover text-muted", className);
  if (!isImage(file)) {
    const [, Icon = File] = ICONS.find(([types]) => types.test(file.type)) ?? [];
    return (
      <span className={box}>
        <Icon strokeWidth={1.5} className="size-[min(55%,2.5rem)]!" />
      </span>
    );
  }
  const part = shownPart({ ...file, crop: file.crop ?? null, focus: null });
  const aspect = part.width / part.height;
  const isSmallEnough = (2 * width * file.width) / part.width <= PREVIEW_SIZES.small.width;
  return (
    <span className={clsx(box, "[container-type:size]")}>
      <span
        className="relative block overflow-hidden"
        style={{ aspectRatio: aspect, width: `min(100cqw, ${100 * aspect}cqh)` }}
      >
        {/* eslint-disable-next-line @next/next/no-img-element -- It has its size already. */}
        <img
          src={previewUrl(file, isSmallEnough ? "small" : "large")}
          alt={alt}
          loading="lazy"
          draggable={false}
          className="absolute max-w-none"
          style={{
            width: percent(file.width / part.width),
            height: percent(file.height / part.height),
            left: percent(-part.x / part.width),
            top: percent(-part.y / part.height),
          }}
        />
      </span>
    </span>
  );
}

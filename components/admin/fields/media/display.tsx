"use client";
import type { ReactNode } from "react";
import { fileUrl } from "@/lib/features/media/urls";
import type { FileValue, ImageValue } from "@/lib/schema/media/value";
import { useText } from "../../../ui/use-text";
import { Thumbnail } from "../../media/thumbnail";
import { useFileFacts } from "../../media/use-file-facts";
import type { FieldDisplayProps } from "../field-display-props";

/** In full it says all that can differ between two values, so that a diff never shows two that look the same. */
export function MediaDisplay({ field, value, isBrief }: FieldDisplayProps): ReactNode {
  const t = useText();
  const facts = useFileFacts();
  const file = value as FileValue;
  const image = field.custom === "image" ? (value as ImageValue) : undefined;
  if (isBrief)
    return image ? (
      <Thumbnail file={image} width={32} alt={image.alt || image.name} className="size-8 rounded" />
    ) : (
      <bdi>{file.name}</bdi>
    );
  return (
    <span className="inline-flex max-w-full items-start gap-2.5 leading-snug whitespace-normal">
      <Thumbnail file={file} className={`rounded ${image ? "size-16" : "size-9"}`} />
      <span className="grid min-w-0 grid-cols-1 justify-items-start self-baseline text-xs text-muted">
        <a
          href={fileUrl(file)}
          target="_blank"
          dir="auto"
          className="max-w-full truncate text-sm font-medium text-ink hover:underline"
        >
          {file.name}
        </a>
        <span suppressHydrationWarning>
          {image?.crop ? t("Cropped to {size}", { size: facts.pixels(image.crop) }) : facts.summary(file)}
        </span>
        {image?.focus && (
          <span suppressHydrationWarning>
            {t("Focal point at {x, number, percent}, {y, number, percent}", { ...image.focus })}
          </span>
        )}
        {image?.alt && <bdi className="wrap-anywhere italic">{image.alt}</bdi>}
      </span>
    </span>
  );
}

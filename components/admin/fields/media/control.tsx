"use client";
import clsx from "clsx";
import { Crop, Images, X } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { acceptOf, type ImageConfig } from "@/lib/features/media/accept";
import { trimToAspect } from "@/lib/features/media/geometry";
import { fileUrl, WHOLE } from "@/lib/features/media/urls";
import { type FileValue, fileValueOf, type ImageValue, MAX_ALT_LENGTH, type MediaItem } from "@/lib/schema/media/value";
import { Button } from "../../../ui/button";
import { Input } from "../../../ui/controls";
import { Labelled } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";
import { DropZone } from "../../media/drop-zone";
import { Thumbnail } from "../../media/thumbnail";
import { UploadButton } from "../../media/upload-button";
import { UploadList } from "../../media/upload-list";
import { useFileFacts } from "../../media/use-file-facts";
import { useUploads } from "../../media/use-uploads";
import { type FieldControlProps, languageOf } from "../control-props";

const ChooseDialog = dynamic(async () => (await import("../../media/choose-dialog")).ChooseDialog, { ssr: false });
const CropDialog = dynamic(async () => (await import("../../media/crop-dialog")).CropDialog, { ssr: false });

/** For image and file fields. Its entry is the value itself, which the server completes on saving. */
export function MediaControl({ ref, mayCrop = true, ...props }: FieldControlProps & { mayCrop?: boolean }): ReactNode {
  const { field, setting, readOnly, onChange } = props;
  const t = useText();
  const facts = useFileFacts();
  const [dialog, setDialog] = useState<"choose" | "crop">();
  const file = props.value as FileValue | null;
  const image = field.custom === "image" ? (file as ImageValue | null) : null;
  const { aspect }: ImageConfig = field.config ?? {};
  const accept = acceptOf(field);
  const close = (): void => setDialog(undefined);

  function change(value: object | null): void {
    onChange(value);
    close();
  }

  function pick(item: MediaItem): void {
    if (item.id === file?.id) return close();
    const { width, height } = item;
    change({ ...fileValueOf(item), ...(field.custom === "image" && { width, height, ...WHOLE, alt: "" }) });
  }

  const uploads = useUploads(pick, accept);
  const uploadOne = (files: File[]): void => uploads.add(files.slice(0, 1));

  return (
    <div role="group" aria-label={field.label} aria-describedby={props["aria-describedby"]}>
      <DropZone
        onFiles={readOnly ? undefined : uploadOne}
        className={clsx(
          "grid grid-cols-1 gap-3 rounded-md border p-3",
          props["aria-invalid"] ? "border-danger!" : "border-edge!",
          readOnly ? "bg-canvas" : !file && "border-dashed",
        )}
      >
        {file && (
          <div className="flex items-start gap-3">
            <Thumbnail
              file={image && aspect ? { ...image, crop: trimToAspect(image, aspect) } : file}
              className={clsx("rounded", image ? "size-24" : "size-10")}
            />
            <div className="grid min-w-0 flex-1 grid-cols-1 justify-items-start gap-0.5">
              <a
                href={fileUrl(file)}
                target="_blank"
                dir="auto"
                className="max-w-full truncate text-sm font-medium hover:underline"
              >
                {file.name}
              </a>
              <span className="text-xs text-muted" suppressHydrationWarning>
                {facts.summary(file)}
              </span>
              {image && mayCrop && !readOnly && (
                <Button className="mt-2 max-w-full" onClick={() => setDialog("crop")}>
                  <Crop />
                  {t("Crop…")}
                </Button>
              )}
            </div>
            {!readOnly && (
              <Button
                variant="quiet"
                square
                aria-label={t("Remove {name}", { name: file.name })}
                onClick={() => onChange(null)}
              >
                <X />
              </Button>
            )}
          </div>
        )}
        {image && (
          <Labelled
            label={t("Alt text")}
            help={!readOnly && t("What the picture shows, for people who cannot see it.")}
          >
            {(control) => (
              <Input
                {...control}
                {...languageOf({ field, setting, value: image.alt })}
                readOnly={readOnly}
                maxLength={MAX_ALT_LENGTH}
                value={image.alt}
                onChange={({ target }) => onChange({ ...image, alt: target.value })}
              />
            )}
          </Labelled>
        )}
        {readOnly ? (
          !file && <span className="text-sm text-muted">{t("(empty)")}</span>
        ) : (
          <div className="flex flex-wrap items-center gap-2">
            <UploadButton id={props.id} ref={ref} accept={accept} onFiles={uploadOne} />
            <Button onClick={() => setDialog("choose")}>
              <Images />
              {t("Choose…")}
            </Button>
            <span className="text-xs text-muted pointer-coarse:hidden">{t("or drop a file here")}</span>
          </div>
        )}
        <UploadList uploads={uploads} />
      </DropZone>
      {dialog === "choose" && <ChooseDialog accept={accept} onPick={pick} onClose={close} />}
      {dialog === "crop" && image && (
        <CropDialog {...{ image, aspect }} onApply={(framing) => change({ ...image, ...framing })} onClose={close} />
      )}
    </div>
  );
}

import { ArrowRight, Images } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ReplaceReport } from "@/lib/features/media/replace";
import type { MediaItem } from "@/lib/schema/media/value";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";
import { ChooseDialog } from "./choose-dialog";
import { DropZone } from "./drop-zone";
import { Thumbnail } from "./thumbnail";
import { UploadButton } from "./upload-button";
import { UploadList } from "./upload-list";
import { useFileFacts } from "./use-file-facts";
import { UseLine } from "./use-line";
import { useUploads } from "./use-uploads";

function FileCard({ file }: { file: MediaItem }): ReactNode {
  const facts = useFileFacts();
  return (
    <figure className="min-w-0 overflow-hidden rounded-lg border">
      <Thumbnail file={file} width={320} className="h-28 w-full sm:h-36" />
      <figcaption className="px-2.5 py-1.5">
        <bdi className="block w-fit max-w-full truncate text-sm font-medium">{file.name}</bdi>
        <span className="block truncate text-xs text-muted">{facts.summary(file)}</span>
      </figcaption>
    </figure>
  );
}

function Report({ report: { changes, total, reframed, notSearched } }: { report: ReplaceReport }): ReactNode {
  const t = useText();
  const site = useSite();
  return (
    <>
      <p role="status" className="text-sm font-medium">
        {t(
          "{count, plural, =0 {Nothing uses this file.} one {This changes # place, at once:} other {This changes # places, at once:}}",
          { count: total },
        )}
      </p>
      {total > 0 && (
        <ul className="max-h-56 divide-y overflow-y-auto rounded-lg border">
          {changes.map((change, position) => (
            <UseLine key={position} use={change}>
              {change.isReframed && <span className="text-xs font-medium text-caution">{t("Check the crop")}</span>}
            </UseLine>
          ))}
          {total > changes.length && (
            <li className="px-4 py-2 text-sm text-muted">{t("There are more uses than these.")}</li>
          )}
        </ul>
      )}
      {reframed > 0 && (
        <Notice tone="caution">
          {t("The new picture has another shape. Each crop keeps its own shape, and is placed around its focal point.")}
        </Notice>
      )}
      {notSearched.map((name) => (
        <Notice key={name} tone="caution">
          {t("The records of {resource} are not in the database, and stay as they are.", {
            resource: site.resource(name).label,
          })}
        </Notice>
      ))}
    </>
  );
}

interface Props {
  file: MediaItem;
  onDone: (replacement: MediaItem) => void;
  onClose: () => void;
}

/** Shows what a replacement would change before it makes it. */
export function ReplaceDialog({ file, onDone, onClose }: Props): ReactNode {
  const t = useText();
  const [other, setOther] = useState<MediaItem>();
  const [isChoosing, setIsChoosing] = useState(false);
  const uploads = useUploads(setOther, undefined, file.folderId);
  const uploadOne = (files: File[]): void => uploads.add(files.slice(0, 1));
  const input = { id: file.id, with: other?.id ?? file.id };
  const plan = useLoaded(() => call("media.replace", { ...input, dryRun: true }), other ?? false);
  return (
    <ConfirmDialog
      shape="wide"
      variant="primary"
      title={t("Replace “{name}” everywhere", { name: file.name })}
      description={t(
        "Records in all versions and languages, drafts and the trash get the new file, and keep their alt texts. This one stays in the library.",
      )}
      confirmLabel={t("Replace everywhere")}
      isBlocked={!plan?.ok || plan.data.total === 0}
      action={() => call("media.replace", input)}
      onDone={({ total }) => {
        toast(
          t("{count, plural, one {The file is replaced in # place.} other {The file is replaced in # places.}}", {
            count: total,
          }),
        );
        if (other) onDone(other);
      }}
      onClose={onClose}
    >
      <div className="grid grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)] gap-2 sm:gap-3">
        <FileCard file={file} />
        <ArrowRight className="self-center text-muted rtl:-scale-x-100" />
        <DropZone onFiles={uploadOne} className="grid grid-cols-1">
          {other ? (
            <FileCard file={other} />
          ) : (
            <p className="grid place-items-center rounded-lg border border-dashed border-edge! p-3 text-center text-sm text-muted">
              {t("Upload the new file, or choose it from the library.")}
            </p>
          )}
        </DropZone>
      </div>
      <div className="flex flex-wrap justify-end gap-2">
        <UploadButton onFiles={uploadOne} />
        <Button onClick={() => setIsChoosing(true)}>
          <Images />
          {t("Choose…")}
        </Button>
      </div>
      <UploadList uploads={uploads} />
      {other && !plan && (
        <p role="status" className="text-sm text-muted">
          {t("Loading…")}
        </p>
      )}
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {plan?.ok && <Report report={plan.data} />}
      {isChoosing && (
        <ChooseDialog
          accept={undefined}
          onPick={(item) => {
            setOther(item);
            setIsChoosing(false);
          }}
          onClose={() => setIsChoosing(false)}
        />
      )}
    </ConfirmDialog>
  );
}

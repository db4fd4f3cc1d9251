import { Download, FolderInput, Pencil, Replace, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { type Folder, pathTo } from "@/lib/features/media/folder-tree";
import type { MediaDetails } from "@/lib/features/media/library";
import { fileUrl } from "@/lib/features/media/urls";
import { isImage } from "@/lib/schema/media/value";
import { Button, buttonClass } from "../../ui/button";
import { Card } from "../../ui/card";
import { CopyButton } from "../../ui/copyable";
import { Dialog } from "../../ui/dialog";
import { Fact, Facts } from "../../ui/facts";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { Time } from "../time/time";
import { MoveDialog } from "./move-dialog";
import { NameDialog } from "./name-dialog";
import { ReplaceDialog } from "./replace-dialog";
import { Thumbnail } from "./thumbnail";
import { useFileFacts } from "./use-file-facts";
import { UseLine } from "./use-line";

interface Props {
  file: MediaDetails;
  folders: readonly Folder[];
  /** Shows another file in this one's place. */
  onOpen: (id: number) => void;
  onClose: () => void;
}

export function DetailsDialog({ file, folders, onOpen, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const facts = useFileFacts();
  const [dialog, setDialog] = useState<"rename" | "move" | "replace" | "delete">();
  const close = (): void => setDialog(undefined);
  const { id, name, uses } = file;

  return (
    <Dialog shape="drawer" title={<bdi>{name}</bdi>} onClose={onClose}>
      <div className="grid grid-cols-1 gap-4">
        <Thumbnail file={file} width={640} className={`w-full rounded-lg ${isImage(file) ? "h-56 sm:h-80" : "h-28"}`} />
        <Facts>
          <Fact label={t("Type")}>
            <bdi>{file.type}</bdi>
          </Fact>
          <Fact label={t("Size")}>{facts.summary(file)}</Fact>
          {folders.length > 0 && (
            <Fact label={t("Folder")}>
              {t("Library")}
              {pathTo(folders, file.folderId).map((folder) => (
                <span key={folder.id}>
                  {" "}
                  / <bdi>{folder.name}</bdi>
                </span>
              ))}
            </Fact>
          )}
          <Fact label={t("Uploaded")}>
            <Time value={file.createdAt} />
          </Fact>
          <Fact label={t("Uploaded by")}>{file.createdBy}</Fact>
        </Facts>
        <div className="flex flex-wrap gap-2">
          <a href={fileUrl(file)} download className={buttonClass()}>
            <Download />
            {t("Download")}
          </a>
          <CopyButton label={t("Copy the link")} text={() => location.origin + fileUrl(file)} />
          {site.can("edit") && (
            <Button onClick={() => setDialog("rename")}>
              <Pencil />
              {t("Rename…")}
            </Button>
          )}
          {site.can("edit") && folders.length > 0 && (
            <Button onClick={() => setDialog("move")}>
              <FolderInput />
              {t("Move…")}
            </Button>
          )}
          {site.can("publish") && uses.length > 0 && (
            <Button onClick={() => setDialog("replace")}>
              <Replace />
              {t("Replace…")}
            </Button>
          )}
          {site.can("delete") && uses.length === 0 && (
            <Button className="ms-auto text-danger" onClick={() => setDialog("delete")}>
              <Trash2 />
              {t("Delete…")}
            </Button>
          )}
        </div>
        <Card title={t("Used by")}>
          <ul className="divide-y">
            {uses.map((use, position) => (
              <UseLine key={position} use={use} />
            ))}
            {uses.length === 0 && (
              <li className="px-4 py-3 text-sm text-muted">{t("Nothing that you can see uses this file.")}</li>
            )}
            {file.hasMoreUses && (
              <li className="px-4 py-3 text-sm text-muted">{t("There are more uses than these.")}</li>
            )}
          </ul>
        </Card>
        {site.can("delete") && uses.length > 0 && (
          <p className="text-xs text-muted">{t("A file can be deleted once nothing uses it.")}</p>
        )}
      </div>
      {dialog === "rename" && (
        <NameDialog
          title={t("Rename “{name}”", { name })}
          description={
            uses.length > 0
              ? t(
                  "What uses this file gets the new name at once, so this takes the right to publish there. Links to it keep working.",
                )
              : undefined
          }
          confirmLabel={t("Rename")}
          name={name}
          action={(typed) => call("media.update", { id, name: typed })}
          onClose={close}
        />
      )}
      {dialog === "move" && (
        <MoveDialog
          title={t("Move “{name}”", { name })}
          folders={folders}
          from={file.folderId}
          action={(folderId) => call("media.update", { id, folderId })}
          onClose={close}
        />
      )}
      {dialog === "replace" && <ReplaceDialog file={file} onDone={(other) => onOpen(other.id)} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={t("Delete “{name}”?", { name })}
          description={t(
            "Links to it stop working, and revisions that held it can no longer be restored. This cannot be undone.",
          )}
          confirmLabel={t("Delete")}
          action={() => call("media.delete", { id })}
          onDone={() => {
            toast(t("“{name}” is deleted.", { name }));
            onClose();
          }}
          onClose={close}
        />
      )}
    </Dialog>
  );
}

import { FolderInput, FolderMinus, Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Folder, withAllInside } from "@/lib/features/media/folder-tree";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { MoveDialog } from "./move-dialog";
import { NameDialog } from "./name-dialog";

interface Props {
  folder: Folder;
  folders: readonly Folder[];
  onRemoved: () => void;
}

export function FolderMenu({ folder: { id, name, parentId }, folders, onRemoved }: Props): ReactNode {
  const t = useText();
  const [dialog, setDialog] = useState<"rename" | "move" | "remove">();
  const close = (): void => setDialog(undefined);
  const inside = withAllInside(folders, id);
  const parent = folders.find((one) => one.id === parentId)?.name ?? t("Library");
  return (
    <>
      <Menu
        label={t("Actions for this folder")}
        items={[
          { label: t("Rename…"), icon: Pencil, onSelect: () => setDialog("rename") },
          { label: t("Move…"), icon: FolderInput, onSelect: () => setDialog("move") },
          { label: t("Remove the folder…"), icon: FolderMinus, danger: true, onSelect: () => setDialog("remove") },
        ]}
      />
      {dialog === "rename" && (
        <NameDialog
          title={t("Rename “{name}”", { name })}
          confirmLabel={t("Rename")}
          name={name}
          action={(typed) => call("media.updateFolder", { id, name: typed })}
          onClose={close}
        />
      )}
      {dialog === "move" && (
        <MoveDialog
          title={t("Move “{name}”", { name })}
          folders={folders.filter((one) => !inside.includes(one.id))}
          from={parentId}
          action={(chosen) => call("media.updateFolder", { id, parentId: chosen })}
          onClose={close}
        />
      )}
      {dialog === "remove" && (
        <ConfirmDialog
          title={t("Remove the folder “{name}”?", { name })}
          description={t("No file is deleted. What is in it moves up into “{parent}”.", { parent })}
          confirmLabel={t("Remove the folder")}
          action={async () => {
            const result = await call("media.removeFolder", { id });
            // This menu is gone with its folder by the time that the dialog would say so.
            if (result.ok) onRemoved();
            return result;
          }}
          onClose={close}
        />
      )}
    </>
  );
}

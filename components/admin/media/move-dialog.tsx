import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { type Folder, inTreeOrder, pathTo } from "@/lib/features/media/folder-tree";
import { Choice } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { ConfirmDialog } from "../confirm-dialog";

interface Props {
  title: string;
  /** Those that can be chosen. */
  folders: readonly Folder[];
  /** Where it is now, if that is one place. */
  from: number | null | undefined;
  action: (folderId: number | null) => Promise<ActionResult<unknown>>;
  onClose: () => void;
}

export function MoveDialog({ title, folders, from, action, onClose }: Props): ReactNode {
  const t = useText();
  const [chosen, setChosen] = useState(from);
  return (
    <ConfirmDialog
      {...{ title, onClose }}
      variant="primary"
      confirmLabel={t("Move")}
      isBlocked={chosen === from}
      action={() => action(chosen ?? null)}
    >
      <div
        role="radiogroup"
        aria-label={t("Folder")}
        className="max-h-72 overflow-y-auto rounded-lg border px-3 py-1.5"
      >
        {[{ id: null, name: t("Library") }, ...inTreeOrder(folders)].map(({ id, name }) => (
          <div
            key={id}
            className="py-1.5 wrap-anywhere"
            style={{ paddingInlineStart: `${pathTo(folders, id).length * 1.25}rem` }}
          >
            <Choice
              type="radio"
              name="folder"
              label={<bdi>{name}</bdi>}
              checked={chosen === id}
              onChange={() => setChosen(id)}
            />
          </div>
        ))}
      </div>
    </ConfirmDialog>
  );
}

import { ChevronRight, Folder as FolderIcon } from "lucide-react";
import type { ReactNode } from "react";
import { isFiltered } from "@/lib/features/media/filters";
import { childrenOf, pathTo, withAllInside } from "@/lib/features/media/folder-tree";
import type { Shelf } from "@/lib/features/media/library-view";
import { useText } from "../../ui/use-text";
import { type MoveFiles, useFileDrop } from "./use-file-drop";

interface Props {
  shelf: Shelf;
  onOpen: (folder: number | undefined) => void;
  /** Makes folders take files that are dragged onto them. */
  onMove?: MoveFiles;
}

/** The way down to the open folder, and after it the folder's own actions. */
export function FolderPath({ shelf, onOpen, onMove, children }: Props & { children?: ReactNode }): ReactNode {
  const t = useText();
  const dropOn = useFileDrop(onMove);
  if (shelf.folders.length === 0) return null;
  const steps = [{ id: undefined, name: t("Library") }, ...pathTo(shelf.folders, shelf.browsing.folder ?? null)];
  return (
    <nav aria-label={t("Path to the open folder")} className="-ms-1.5 flex min-h-8 items-center gap-1">
      <ol className="flex min-w-0 flex-wrap items-center text-sm">
        {steps.map(({ id, name }, depth) => (
          <li key={id ?? 0} className="flex min-w-0 items-center">
            {depth > 0 && <ChevronRight className="text-muted rtl:-scale-x-100" />}
            <button
              type="button"
              aria-current={depth === steps.length - 1 ? "location" : undefined}
              onClick={() => onOpen(id)}
              {...dropOn(id ?? null)}
              className="truncate rounded-md px-1.5 py-1 text-muted hover:bg-hover hover:text-ink aria-[current]:font-semibold aria-[current]:text-ink data-over:bg-accent/15"
            >
              <bdi>{name}</bdi>
            </button>
          </li>
        ))}
      </ol>
      {children}
    </nav>
  );
}

/** The folders in the open one. They stand aside for a search or a filter, which looks into them. */
export function FolderTiles({ shelf: { folders, browsing, page }, onOpen, onMove }: Props): ReactNode {
  const t = useText();
  const dropOn = useFileDrop(onMove);
  const inside = childrenOf(folders, browsing.folder ?? null);
  if (inside.length === 0 || isFiltered(browsing) || page.page > 1) return null;
  const counts = new Map(folders.map(({ id, files }) => [id, files]));
  const filesIn = (id: number): number =>
    withAllInside(folders, id).reduce((sum, one) => sum + (counts.get(one) ?? 0), 0);
  return (
    <ul
      aria-label={t("Folders")}
      className="grid grid-cols-[repeat(auto-fill,minmax(9.5rem,1fr))] gap-3 sm:grid-cols-[repeat(auto-fill,minmax(12rem,1fr))]"
    >
      {inside.map(({ id, name }) => (
        <li key={id} className="min-w-0">
          <button
            type="button"
            title={name}
            onClick={() => onOpen(id)}
            {...dropOn(id)}
            className="flex w-full items-center gap-2.5 rounded-lg border bg-canvas px-3 py-2 text-start hover:border-edge! hover:shadow-md data-over:border-accent! data-over:bg-accent/15"
          >
            <FolderIcon strokeWidth={1.5} className="size-6! fill-accent/15 text-accent" />
            <span className="min-w-0">
              <bdi className="block w-fit max-w-full truncate text-sm font-medium">{name}</bdi>
              <span className="block text-xs text-muted">
                {t("{count, plural, =0 {No files} one {# file} other {# files}}", { count: filesIn(id) })}
              </span>
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

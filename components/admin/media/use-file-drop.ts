// Dragging the library's files onto its folders. The Move dialog does the same by keyboard and by touch.
import { type ComponentProps, type DragEvent, useState } from "react";

const DRAGGED = "application/x-almanac-files";

export type MoveFiles = (ids: number[], folderId: number | null) => void;

export function startDragging({ dataTransfer }: DragEvent, ids: readonly number[]): void {
  dataTransfer.setData(DRAGGED, ids.join());
  dataTransfer.effectAllowed = "move";
}

/** Gives the props that make an element stand for a folder. It has `data-over` while files are held over it. */
export function useFileDrop(onMove: MoveFiles | undefined): (folderId: number | null) => ComponentProps<"button"> {
  const [over, setOver] = useState<number | null>();
  const withFiles =
    (handle: (event: DragEvent) => void) =>
    (event: DragEvent): void => {
      if (!onMove || !event.dataTransfer.types.includes(DRAGGED)) return;
      event.preventDefault();
      handle(event);
    };
  return (folderId) => ({
    ...(over === folderId && { "data-over": "" }),
    onDragOver: withFiles(() => setOver(folderId)),
    onDragLeave: () => setOver(undefined),
    onDrop: withFiles(({ dataTransfer }) => {
      setOver(undefined);
      onMove?.(dataTransfer.getData(DRAGGED).split(",").map(Number), folderId);
    }),
  });
}

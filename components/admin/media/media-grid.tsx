import clsx from "clsx";
import type { ReactNode } from "react";
import { isImage, type MediaItem } from "@/lib/schema/media/value";
import { SelectBox } from "../../ui/controls";
import { useText } from "../../ui/use-text";
import { Thumbnail } from "./thumbnail";
import { startDragging } from "./use-file-drop";
import { useFileFacts } from "./use-file-facts";

interface Props {
  items: readonly MediaItem[];
  onPick: (item: MediaItem) => void;
  /** With it, files can be ticked, and dragged to a folder. */
  selection?: { ids: readonly number[]; onChange: (ids: number[]) => void };
}

export function MediaGrid({ items, onPick, selection }: Props): ReactNode {
  const t = useText();
  const facts = useFileFacts();
  const ids = selection?.ids ?? [];
  if (items.length === 0) return null;
  return (
    <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.25rem,1fr))] gap-3">
      {items.map((item) => {
        const isTicked = ids.includes(item.id);
        return (
          <li
            key={item.id}
            draggable={Boolean(selection)}
            onDragStart={(event) => startDragging(event, isTicked ? ids : [item.id])}
            className="group relative min-w-0"
          >
            <button
              type="button"
              title={item.name}
              onClick={() => onPick(item)}
              className={clsx(
                "block w-full overflow-hidden rounded-lg border bg-surface text-start hover:shadow-md",
                isTicked ? "border-accent! ring-1 ring-accent" : "hover:border-edge!",
              )}
            >
              <Thumbnail file={item} className="aspect-4/3 w-full" />
              <bdi className="block w-fit max-w-full truncate px-2 pt-1.5 text-sm font-medium">{item.name}</bdi>
              <span className="block truncate px-2 pb-1.5 text-xs text-muted" suppressHydrationWarning>
                {isImage(item) ? facts.pixels(item) : facts.size(item.size)}
              </span>
            </button>
            {selection && (
              <div
                className={clsx(
                  "absolute inset-s-2 top-2",
                  ids.length === 0 && "group-focus-within:opacity-100! group-hover:opacity-100! pointer-fine:opacity-0",
                )}
              >
                <SelectBox
                  label={t("Select {name}", { name: item.name })}
                  checked={isTicked}
                  onChange={() => selection.onChange(isTicked ? ids.filter((id) => id !== item.id) : [...ids, item.id])}
                />
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}

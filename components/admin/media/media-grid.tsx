import type { ReactNode } from "react";
import { isImage, type MediaItem } from "@/lib/schema/media/value";
import { Thumbnail } from "./thumbnail";
import { useFileFacts } from "./use-file-facts";

export function MediaGrid({
  items,
  onPick,
}: {
  items: readonly MediaItem[];
  onPick: (item: MediaItem) => void;
}): ReactNode {
  const facts = useFileFacts();
  return (
    <ul className="grid grid-cols-[repeat(auto-fill,minmax(8.25rem,1fr))] gap-3">
      {items.map((item) => (
        <li key={item.id} className="min-w-0">
          <button
            type="button"
            title={item.name}
            onClick={() => onPick(item)}
            className="block w-full overflow-hidden rounded-lg border bg-surface text-start hover:border-edge! hover:shadow-md"
          >
            <Thumbnail file={item} className="aspect-4/3 w-full" />
            <bdi className="block w-fit max-w-full truncate px-2 pt-1.5 text-sm font-medium">{item.name}</bdi>
            <span className="block truncate px-2 pb-1.5 text-xs text-muted" suppressHydrationWarning>
              {isImage(item) ? facts.pixels(item) : facts.size(item.size)}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

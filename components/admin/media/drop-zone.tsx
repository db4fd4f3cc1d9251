import clsx from "clsx";
import { type DragEvent, type ReactNode, useState } from "react";
import { useText } from "../../ui/use-text";

interface Props {
  /** Without it, nothing can be dropped. */
  onFiles: ((files: File[]) => void) | undefined;
  className?: string;
  children: ReactNode;
}

export function DropZone({ onFiles, className, children }: Props): ReactNode {
  const t = useText();
  const [isOver, setIsOver] = useState(false);
  const withFiles =
    (handle: (event: DragEvent) => void) =>
    (event: DragEvent): void => {
      if (!onFiles || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      handle(event);
    };
  return (
    <div
      className={clsx("relative", className)}
      onDragOver={withFiles(() => setIsOver(true))}
      onDragLeave={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget as Node) || setIsOver(false)
      }
      onDrop={withFiles(({ dataTransfer }) => {
        setIsOver(false);
        onFiles?.([...dataTransfer.files]);
      })}
    >
      {children}
      {isOver && (
        <div className="pointer-events-none absolute inset-0 z-10 grid place-items-center rounded-lg border-2 border-dashed border-accent! bg-surface/90 font-medium text-accent">
          {t("Drop to upload")}
        </div>
      )}
    </div>
  );
}

import { useEffect, useRef, useState } from "react";
import type { MediaItem } from "@/lib/schema/media/value";
import { useText } from "../../ui/use-text";
import { useAction } from "../use-action";
import { sendFile } from "./send-file";

export interface PendingUpload {
  file: File;
  id: number;
  share: number;
  error?: string;
  stop: AbortController;
}

export interface Uploads {
  /** Those that wait, run or have failed. */
  pending: readonly PendingUpload[];
  add: (files: readonly File[]) => void;
  remove: (upload: PendingUpload) => void;
}

/**
 * Sends files one after another, into the folder that was open when they were added. A failure stays in the list with
 * its reason, and the rest go on.
 */
export function useUploads(
  onUploaded: (item: MediaItem) => void,
  accept?: readonly string[],
  folderId?: number | null,
): Uploads {
  const t = useText();
  const { run } = useAction();
  const [pending, setPending] = useState<readonly PendingUpload[]>([]);
  const queue = useRef({ last: Promise.resolve(), count: 0 });
  // An upload outlasts many renders, and the form may have changed by its end, or be gone.
  const listener = useRef<typeof onUploaded>(undefined);
  useEffect(() => {
    listener.current = onUploaded;
    return () => void (listener.current = undefined);
  });

  function remove({ id, stop }: PendingUpload): void {
    stop.abort();
    setPending((all) => all.filter((other) => other.id !== id));
  }

  async function send(upload: PendingUpload): Promise<void> {
    const update = (change: Partial<PendingUpload>): void =>
      setPending((all) => all.map((other) => (other.id === upload.id ? { ...other, ...change } : other)));
    const result = await run(() =>
      sendFile(upload.file, {
        accept,
        folderId: folderId ?? undefined,
        signal: upload.stop.signal,
        onProgress: (share) => update({ share }),
        tooLarge: t("The server does not take a file of this size."),
      }),
    );
    if (!result.ok) return update({ error: result.message });
    remove(upload);
    listener.current?.(result.data);
  }

  function add(files: readonly File[]): void {
    const added = files.map((file) => ({ file, id: ++queue.current.count, share: 0, stop: new AbortController() }));
    setPending((all) => [...all.filter(({ error }) => !error), ...added]);
    for (const upload of added) queue.current.last = queue.current.last.then(() => send(upload));
  }

  return { pending, add, remove };
}

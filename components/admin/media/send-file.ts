import type { ActionResult } from "@/lib/admin/action-result";
import { withQuery } from "@/lib/admin/paths";
import { canonicalPath, SERVICE_ROOT } from "@/lib/base/network/mount-paths";
import type { MediaItem } from "@/lib/schema/media/value";

interface Options {
  accept: readonly string[] | undefined;
  folderId: number | undefined;
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress: (share: number) => void;
  /** Said if a proxy in front of the site refuses the size. */
  tooLarge: string;
}

/** Uses XMLHttpRequest, since fetch tells nothing of an upload's progress. */
export function sendFile(
  file: File,
  { accept, folderId, signal, onProgress, tooLarge }: Options,
): Promise<ActionResult<MediaItem>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(
      "POST",
      withQuery(canonicalPath(`${SERVICE_ROOT}/media`), { name: file.name, accept: accept?.join(","), folderId }),
    );
    request.responseType = "json";
    request.setRequestHeader("content-type", "application/octet-stream");
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 1);
    request.onloadend = () => {
      const result = request.response as ActionResult<MediaItem> | null;
      if (typeof result?.ok === "boolean") resolve(result);
      else if (request.status === 413) resolve({ ok: false, code: "too-large", message: tooLarge, issues: [] });
      else reject(new Error(`The upload ended with status ${request.status}.`));
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

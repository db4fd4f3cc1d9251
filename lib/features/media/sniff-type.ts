import { SVG } from "./accept";
import { isSvg } from "./svg";

/** How much of a file its type is judged from. */
export const HEAD_BYTES = 128 * 1024;

function asText(head: Uint8Array): string | undefined {
  try {
    // As a stream, since the head may end inside a character.
    const text = new TextDecoder("utf-8", { fatal: true }).decode(head, { stream: true });
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** HTML has no signature, and so is plain text like any other. */
export async function sniffType(head: Uint8Array): Promise<string> {
  if (isSvg(head)) return SVG;
  const { fileTypeFromBuffer } = await import("file-type");
  // A reader of archives can stumble over one that is cut off or damaged.
  const found = await fileTypeFromBuffer(head).catch(() => undefined);
  return found?.mime.split(";")[0] ?? (asText(head) === undefined ? "application/octet-stream" : "text/plain");
}

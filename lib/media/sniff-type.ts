import { Parser } from "htmlparser2";
import { SVG } from "./accept";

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

function isSvg(text: string): boolean {
  let root: string | undefined;
  new Parser({ onopentagname: (name) => (root ??= name) }, { xmlMode: true }).end(text);
  return root === "svg" && text.trimStart().startsWith("<");
}

/** HTML has no signature, and so is plain text like any other. */
export async function sniffType(head: Uint8Array): Promise<string> {
  const text = asText(head);
  if (text && isSvg(text)) return SVG;
  const { fileTypeFromBuffer } = await import("file-type");
  // A reader of archives can stumble over one that is cut off or damaged.
  const found = await fileTypeFromBuffer(head).catch(() => undefined);
  return found?.mime.split(";")[0] ?? (text === undefined ? "application/octet-stream" : "text/plain");
}

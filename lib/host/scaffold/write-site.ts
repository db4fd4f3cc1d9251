import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "./release";

/** Synchronous, so that a signal's handler cannot run between two files. */
export function writeSite(folder: string, files: Files): void {
  for (const [path, content] of files) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { mode: content.toString("utf8", 0, 2) === "#!" ? 0o777 : 0o666 });
  }
}

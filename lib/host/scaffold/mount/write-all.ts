import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { refuse } from "./next-app";

/** Writes every file, or leaves the folder as it was. Synchronous, so that a signal's handler cannot run in between. */
export function writeAll(root: string, files: ReadonlyMap<string, string>): void {
  const undo: (() => void)[] = [];
  for (const [path, text] of files) {
    const file = join(root, path);
    try {
      const made = mkdirSync(dirname(file), { recursive: true });
      const before = existsSync(file) ? readFileSync(file) : undefined;
      undo.unshift(() => {
        if (!before) rmSync(made ?? file, { recursive: true, force: true });
        else if (!before.equals(readFileSync(file))) writeFileSync(file, before);
      });
      writeFileSync(file, text);
    } catch (error) {
      for (const step of undo) step();
      refuse(`${path} cannot be written. ${(error as Error).message}`);
    }
  }
}

import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

/** All files are written aside before any is put in place, so that a full disk leaves none half written. */
export async function writeFiles(root: string, contents: ReadonlyMap<string, string>): Promise<void> {
  const files = [...contents].map(([file, text]) => {
    const path = join(root, file);
    return { path, text, aside: join(dirname(path), `.${basename(path)}.new`) };
  });
  try {
    for (const { aside, text } of files) {
      await mkdir(dirname(aside), { recursive: true });
      await writeFile(aside, text);
    }
    for (const { aside, path } of files) await rename(aside, path);
  } finally {
    for (const { aside } of files) await rm(aside, { force: true });
  }
}

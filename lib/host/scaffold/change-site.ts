import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { asJson, readJson } from "./manifest";
import { type Files, readTree } from "./release";
import { writeSite } from "./write-site";

export interface Changes {
  written: Files;
  removed: string[];
}

/** Holds the new files until they are put in place, and the old ones until all of them are. */
const ASIDE = ".almanac-upgrade";
/** Lists the files that the site did not have. While it is there, the site is half changed. */
const JOURNAL = `${ASIDE}/added.json`;

function move(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

function removeEmptyFolders(folder: string, paths: readonly string[]): void {
  const isEmpty = (path: string): boolean =>
    fs.existsSync(path) && fs.lstatSync(path).isDirectory() && fs.readdirSync(path).length === 0;
  for (const path of paths)
    for (let at = dirname(path); at !== "." && isEmpty(join(folder, at)); at = dirname(at))
      fs.rmdirSync(join(folder, at));
}

export const isHalfChanged = (folder: string): boolean => fs.existsSync(join(folder, JOURNAL));

/** Takes back a change that failed, or that was cut off. */
export function undoHalfChange(folder: string): void {
  if (isHalfChanged(folder)) {
    const added = readJson<string[]>(join(folder, JOURNAL));
    for (const path of added) if (fs.existsSync(join(folder, path))) fs.rmSync(join(folder, path));
    const old = join(folder, ASIDE, "old");
    for (const [path] of readTree(old)) move(join(old, path), join(folder, path));
    removeEmptyFolders(folder, added);
  }
  fs.rmSync(join(folder, ASIDE), { recursive: true, force: true });
}

/** Makes all of the changes, or none. */
export function changeSite(folder: string, { written, removed }: Changes): void {
  const has = (path: string): boolean => fs.existsSync(join(folder, path));
  const aside = (side: "old" | "new", path = ""): string => join(folder, ASIDE, side, path);
  try {
    writeSite(aside("new"), written);
    const replaced = [...written.keys()].filter(has);
    for (const path of replaced) fs.chmodSync(aside("new", path), fs.statSync(join(folder, path)).mode);
    fs.mkdirSync(aside("old"), { recursive: true });
    fs.writeFileSync(join(folder, `${JOURNAL}.part`), asJson([...written.keys()].filter((path) => !has(path))));
    fs.renameSync(join(folder, `${JOURNAL}.part`), join(folder, JOURNAL));

    for (const path of [...removed, ...replaced]) move(join(folder, path), aside("old", path));
    for (const path of written.keys()) move(aside("new", path), join(folder, path));
    fs.rmSync(join(folder, JOURNAL));
  } finally {
    undoHalfChange(folder);
  }
  removeEmptyFolders(folder, removed);
}

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { AlmanacError } from "../errors/almanac-error";
import type { Manifest } from "./manifest";

/** Contents by path, with forward slashes. */
export type Files = Map<string, Buffer>;

/** The package that this command runs from. */
export interface Release {
  root: string;
  manifest: Manifest & { files: string[] };
  lockfile: Buffer;
  /** Almanac's own files, which an upgrade keeps current. */
  engine: Files;
  /** The demo site's files, which belong to whoever starts from them. */
  demo: Files;
}

const SITE_FILE =
  /^(almanac\.(config\.ts|admin\.tsx)$|db\/|public\/|locales\/(?!admin\/)|app\/\(storefront\)\/|components\/storefront\/)/;

export function readTree(root: string, path = ""): [string, Buffer][] {
  const full = join(root, path);
  if (!statSync(full).isDirectory()) return [[path, readFileSync(full)]];
  return readdirSync(full)
    .sort()
    .flatMap((name) => readTree(root, posix.join(path, name)));
}

/** A checkout has the file itself, and a package the copy that starters/pack.mjs made. */
function readUnpackable(root: string, name: string): Buffer {
  const file = [join(root, name), join(root, "starters", "packed", `_${name}`)].find((path) => existsSync(path));
  if (file) return readFileSync(file);
  throw new AlmanacError("misconfigured", `The package in ${root} lacks ${name}. Pack it without --ignore-scripts.`);
}

export function readRelease(): Release {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  if (!existsSync(join(root, "starters"))) {
    throw new AlmanacError(
      "misconfigured",
      "This is a site's own copy of Almanac. Install the package almanac-cms in another folder and run the command " +
        "there; docs/install.md has the steps.",
    );
  }
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as Release["manifest"];
  const files = manifest.files.filter((entry) => entry !== "starters").flatMap((entry) => readTree(root, entry));
  return {
    root,
    manifest,
    lockfile: readUnpackable(root, "package-lock.json"),
    engine: new Map([
      ...files.filter(([path]) => !SITE_FILE.test(path)),
      [".gitignore", readUnpackable(root, ".gitignore")],
      [".npmrc", readUnpackable(root, ".npmrc")],
      ["LICENSE-almanac", readFileSync(join(root, "LICENSE"))],
    ]),
    demo: new Map(files.filter(([path]) => SITE_FILE.test(path) && !path.startsWith("db/migrations/"))),
  };
}

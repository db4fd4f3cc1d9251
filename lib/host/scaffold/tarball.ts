import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { asJson } from "./manifest";
import type { Release } from "./release";
import { runNpm } from "./run-npm";

/** The package is on no registry, so a project keeps it. */
export interface Tarball {
  /** In the project. The `.gitignore` of 0.1.0 would hide the name that npm gives it. */
  path: string;
  /** For `dependencies`. */
  spec: string;
  integrity: string;
  content: Buffer;
}

/** The same release gives the same bytes, and any other gives another name. */
export function packRelease({ root, manifest }: Release): Tarball {
  const content = runNpm("pack", {
    fill(folder) {
      for (const path of [...manifest.files, "LICENSE", "README.md"].filter((each) => existsSync(join(root, each))))
        cpSync(join(root, path), join(folder, path), { recursive: true });
      // npm 10 runs "prepare" in spite of --ignore-scripts, and the package has nothing to build from.
      writeFileSync(join(folder, "package.json"), asJson({ ...manifest, scripts: undefined }));
    },
    read: (folder) => readFileSync(join(folder, `${manifest.name}-${manifest.version}.tgz`)),
  });
  const digest = createHash("sha512").update(content).digest();
  const path = `vendor/almanac-${manifest.version}-${digest.toString("hex", 0, 4)}.tgz`;
  return { path, spec: `file:${path}`, integrity: `sha512-${digest.toString("base64")}`, content };
}

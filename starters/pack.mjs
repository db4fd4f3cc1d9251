// npm leaves these files out of a package, so they travel under other names. It runs this for a git URL too.
import { copyFileSync, mkdirSync } from "node:fs";

const packed = new URL("packed/", import.meta.url);
mkdirSync(packed, { recursive: true });
for (const name of [".gitignore", ".npmrc", "package-lock.json"])
  copyFileSync(new URL(`../${name}`, import.meta.url), new URL(`_${name}`, packed));

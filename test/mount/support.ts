import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export const DOCUMENT = "export default ({ children }) => <html><body>{children}</body></html>;";

export function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    if (text === undefined) continue;
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    fs.writeFileSync(join(root, path), text);
  }
}

/** A Next app with nothing installed. A file given as `undefined` is left out. */
export function appWith(files = {}) {
  const root = fs.mkdtempSync(join(tmpdir(), "almanac-mount-"));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const manifest = { name: "@acme/shop", dependencies: { next: "^16.5.2", "almanac-cms": "file:almanac.tgz" } };
  writeFiles(root, { "package.json": JSON.stringify(manifest), "app/layout.tsx": DOCUMENT, ...files });
  return root;
}

/** Every file's text, and `null` for every folder. */
export function contentsOf(root) {
  return Object.fromEntries(
    fs.readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
      const file = join(entry.parentPath, entry.name);
      return [relative(root, file), entry.isDirectory() ? null : fs.readFileSync(file, "utf8")];
    }),
  );
}

import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { writeFiles } from "../../lib/host/i18n-tools/write-files";
import { startNode } from "./command";
import { ROOT } from "./paths";

const CONFIG = `import { defineConfig } from ${JSON.stringify(join(ROOT, "lib/host/define-config.ts"))};
export default defineConfig({ name: "Test", locales: ["en-US", "de-DE", "de-CH"], fallbacks: { "de-CH": ["de-DE"] }, adminLocales: [], resources: [] });
`;

/** A small site in a temporary folder, for one test. Objects are written as JSON. */
export async function openProject(files: Record<string, string | object>) {
  const root = mkdtempSync(join(tmpdir(), "almanac-project-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
  const write = (more: typeof files) =>
    writeFiles(
      root,
      new Map(
        Object.entries(more).map(([name, content]) => [
          name,
          typeof content === "string" ? content : JSON.stringify(content, null, 2),
        ]),
      ),
    );
  await write({ "package.json": { type: "module" }, "almanac.config.ts": CONFIG, ...files });
  const read = (name: string) => readFileSync(join(root, name), "utf8");
  const i18n = (...args: string[]) => startNode([join(ROOT, "bin/almanac.mjs"), "i18n", ...args], {}, root).ended;
  return { root, write, read, json: (name: string) => JSON.parse(read(name)), i18n };
}

import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { compiledCommand } from "../../bin/compile.mjs";
import { writeFiles } from "../../lib/host/i18n-tools/write-files";
import { startNode } from "../support/command";
import { ROOT } from "../support/paths";

async function smallSite() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "almanac-compiled-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
    "almanac.config.ts": 'export { default } from "@/db/name";',
    "db/name.ts": 'export default "first" as string;',
    "lib/host/cli/main.ts": `import { loadConfig } from "../runtime/provided-config";
      export const main = async () => console.log(await loadConfig(""));`,
  };
  await writeFiles(root, new Map(Object.entries(files)));
  cpSync(join(ROOT, "lib/host/runtime/provided-config.ts"), join(root, "lib/host/runtime/provided-config.ts"));
  const run = async () => {
    const script = `import(${JSON.stringify(await compiledCommand(root))}).then(({ main }) => main())`;
    return (await startNode(["--eval", script], {}, root).ended).stdout.trim();
  };
  return { root, run, edit: (source) => writeFileSync(join(root, "db/name.ts"), source) };
}

test("the compiled command follows an edit to a file that the configuration imports", async () => {
  const { run, edit } = await smallSite();
  expect(await run()).toBe("first");
  edit('export default "other" as string;');
  expect(await run()).toBe("other");
});

test("compiled code still knows the folder of its source", async () => {
  const { root, run, edit } = await smallSite();
  edit("export default import.meta.dirname;");
  expect(await run()).toBe(join(root, "db"));
});

test("a part that is lost is compiled again", async () => {
  const { root, run } = await smallSite();
  await compiledCommand(root);
  rmSync(fileURLToPath(await compiledCommand(root)));
  expect(await run()).toBe("first");
});

test("source that does not compile is left to the loader, and never runs as it was before", async () => {
  const { root, edit } = await smallSite();
  await compiledCommand(root);
  edit("export default (");
  expect(await compiledCommand(root)).toBeUndefined();
});

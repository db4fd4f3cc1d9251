// dependency-cruiser passes in silence what it cannot read, as under a TypeScript that it does not know.
import { copyFileSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../../lib/host/i18n-tools/write-files";
import { startNode } from "../support/command";
import { ROOT } from "../support/paths";

const PLAIN = "export type A = 1;";
const typeFrom = (path) => `import type { A } from "${path}"; export type B = A;`;

const SOUND = {
  "node_modules/react/index.js": "",
  "lib/index.ts": typeFrom("./host/top"),
  "lib/host/top.ts": typeFrom("../base/bottom"),
  "lib/base/bottom.ts": PLAIN,
  "lib/stray.ts": PLAIN,
  "server/inner.ts": typeFrom("@/lib/host/top"),
  "db/schema.ts": typeFrom("almanac-cms"),
  "components/ui/first.ts": typeFrom("./second"),
};

const BROKEN = [
  ["layer-model", "lib/model/upward.ts", typeFrom("../host/top")],
  ["layer-store", "lib/store/lazy.ts", 'export const load = () => import("../host/top");'],
  ["layer-http", "lib/http/inline.ts", 'export type A = import("../index").B;'],
  ["outside-the-layers", "server/stray.ts", typeFrom("@/lib/stray")],
  ["engine-without-next", "lib/admin/react.ts", typeFrom("react")],
  ["engine-without-next", "lib/admin/server.ts", typeFrom("../../server/inner")],
  ["client-alone", "lib/client/node.ts", 'export { randomUUID } from "node:crypto";'],
  ["engine-without-aliases", "lib/admin/alias.ts", typeFrom("@/lib/base/bottom")],
  ["generic-code", "server/site.ts", typeFrom("@/db/schema")],
  ["site-through-entries", "app/page.ts", typeFrom("@/server/inner")],
  ["site-through-entries", "components/storefront/deep.ts", typeFrom("../ui/first")],
  ["unresolved", "server/lost.ts", typeFrom("./nowhere")],
];

test("each rule on imports finds what breaks it, in types and dynamic imports too", async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "almanac-imports-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = { ...SOUND, "components/ui/second.ts": typeFrom("./first") };
  await writeFiles(root, new Map([...Object.entries(files), ...BROKEN.map(([, ...file]) => file)]));
  for (const name of [".dependency-cruiser.mjs", "package.json", "tsconfig.json"])
    copyFileSync(join(ROOT, name), join(root, name));

  const command = join(ROOT, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const folders = ["lib", "server", "components", "app", "db"];
  const { stdout } = await startNode([command, "--output-type", "json", ...folders], {}, root).ended;

  const found = JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${rule.name} ${from}`);
  const expected = [...BROKEN.map(([rule, file]) => `${rule} ${file}`), "cycle components/ui/first.ts"];
  expect(found.toSorted()).toEqual(expected.toSorted());
});

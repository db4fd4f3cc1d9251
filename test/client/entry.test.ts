import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { clientTypes } from "../../lib/http/openapi/client-types";
import { openScratch } from "../support/command";
import { ROOT } from "../support/paths";
import { testConfig } from "../support/tables";
import { headless } from "./support";

const { folder, dataDir, almanac } = await openScratch();

test("the whole client is under 5,000 bytes, minified and gzipped, and imports nothing", async () => {
  const { outputFiles, metafile } = await build({
    ...{ absWorkingDir: ROOT, entryPoints: ["lib/client/index.ts"], platform: "browser", format: "esm" },
    ...{ target: "es2022", bundle: true, minify: true, write: false, metafile: true },
  });
  expect(Object.keys(metafile.inputs).filter((file) => !file.startsWith("lib/client/"))).toEqual([]);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(5000);
});

test("`almanac types` writes the file without a database, and the example's copy is current", async () => {
  const file = join(folder, "src/almanac.d.ts");

  expect(await almanac(["types", file])).toMatchObject({ status: 0, stderr: "" });
  expect(existsSync(dataDir)).toBe(false);
  expect(await readFile(file, "utf8")).toBe(clientTypes(bookstore));
  // `vitest -u` writes it again.
  await expect(clientTypes(bookstore)).toMatchFileSnapshot(join(ROOT, "examples/plain-node/almanac.d.ts"));
});

test("a private field is named only on request", () => {
  expect(clientTypes(headless())).not.toContain("isbn");
  expect(clientTypes(headless(), { withPrivate: true })).toContain("isbn: string | null;");
});

test("every kind of field has a type", async () => {
  const resources = testConfig.resources.filter(({ name }) => !name.startsWith("combination"));
  await expect(clientTypes({ ...testConfig, resources })).toMatchFileSnapshot("every-field.ts");
});

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const BIN = fileURLToPath(new URL("../../bin/almanac.mjs", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "almanac-convert-"));
afterAll(() => rmSync(folder, { recursive: true }));

function convert(name, content, ...options) {
  writeFileSync(join(folder, name), content);
  return spawnSync(process.execPath, [BIN, "i18n", "convert", name, ...options], { cwd: folder, encoding: "utf8" });
}

test("prints messages and notes apart, in a folder without a project", () => {
  const { status, stdout, stderr } = convert("de.json", '{"__proto__": "%-5s"}', "--from", "goopt-json");
  expect([status, stdout]).toEqual([0, '{\n  "__proto__": "{0}"\n}\n']);
  expect(stderr).toContain('de.json:1: "__proto__": %-5s became {0}');
});

test("asks which of several locales to print", () => {
  const { status, stdout, stderr } = convert("all.csv", "Key,de,fr\noar,Ruder,Rame");
  expect([status, stdout, stderr]).toEqual([1, "", "almanac: The file has de, fr. Choose one with --locale.\n"]);
});

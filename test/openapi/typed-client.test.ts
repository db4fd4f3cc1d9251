import { copyFile, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import openapiTypes, { astToString } from "openapi-typescript";
import ts from "typescript";
import { expect, test } from "vitest";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { openApi } from "../support/api";
import { openScratch } from "../support/command";
import { ROOT } from "../support/paths";
import { publishAndRead } from "./client-script";

const { site, api, visitor } = await openApi();
const { folder } = await openScratch();

test("a script compiles against the generated types, and its mistakes do not", async () => {
  const script = join(folder, "script.ts");
  await writeFile(
    join(folder, "almanac.d.ts"),
    astToString(await openapiTypes((await visitor("GET /openapi.json")).body)),
  );
  await copyFile(join(import.meta.dirname, "client-script.ts"), script);
  await symlink(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  const program = ts.createProgram([script], {
    ...{ strict: true, skipLibCheck: true, types: [], lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"] },
    ...{ target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve },
  });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(script));
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => folder, getNewLine: () => "\n" };
  expect(ts.formatDiagnostics(errors, host)).toBe("");
});

test("the same script writes and reads through the API", async () => {
  const token = await createApiToken(site.system, { name: "Script", role: "editor" });
  expect(await publishAndRead({ baseUrl: "http://site.test/api/v1", fetch: api }, token)).toEqual({
    lines: ["Emma, Jane Austen, 4.75"],
    nextCursor: null,
    conflict: "revision",
  });
});

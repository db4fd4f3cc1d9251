import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { expect, inject, onTestFinished, test } from "vitest";
import { startNode } from "../support/command";
import { ROOT } from "../support/paths";
import { createDatabase } from "../support/server";
import { followTutorial, tutorial } from "../support/tutorial";

const USE = `import config from "./almanac.config";
import { systemActor } from "./lib";
import { createApiToken } from "./lib/features/users/api-tokens";
import { formView } from "./lib/admin/form-view";
import { listState } from "./lib/features/lists/list-state";
import { listView } from "./lib/admin/list-view";
import { connect } from "./lib/store/database/connect";
import { createApi } from "./lib/http/rest/api";

const { db, close } = connect(process.env.DATABASE_URL);
const context = { config, db, root: process.cwd(), now: () => new Date(), actor: systemActor("Tutorial") };
const authorization = "Bearer " + (await createApiToken(context, { name: "tutorial", role: "admin" }));
const call = async (path, init) => (await (await createApi(context)(new Request("http://site.test" + path, init))).json()).data;
const { id } = await call("/api/v1/readings", { method: "POST", headers: { authorization }, body: process.env.BODY });
await call("/api/v1/readings/" + id + "/versions", { method: "POST", headers: { authorization }, body: '{"version":"Late","locale":"ja-JP"}' });
const resource = config.resources.find(({ name }) => name === "readings");
console.log(JSON.stringify({
  found: await call(process.env.QUERY),
  history: await call("/api/v1/readings/" + id + "/versions/Default/revisions", { headers: { authorization } }),
  list: await listView(context, resource, listState(context, resource, {})),
  form: await formView(context, resource, { id, locale: "ja-JP", version: "Late" }),
}));
await close();`;

function typeErrors(root) {
  const { options } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8")),
    ts.sys,
    root,
  );
  const files = ["almanac.config.ts", "misspelt.ts"].map((name) => join(root, name));
  const program = ts.createProgram(files, { ...options, incremental: false });
  return files.map((file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  );
}

test("the tutorial's steps give a working resource, and tsc catches a wrong field name", async () => {
  const root = mkdtempSync(join(tmpdir(), "almanac-tutorial-"));
  const database = await createDatabase(inject("serverUrl"));
  onTestFinished(() => database.drop().finally(() => rmSync(root, { recursive: true })));
  for (const name of ["db", "almanac.config.ts", "package.json", "tsconfig.json", "drizzle.config.ts"])
    cpSync(join(ROOT, name), join(root, name), { recursive: true });
  for (const name of ["lib", "node_modules"]) symlinkSync(join(ROOT, name), join(root, name));
  const read = (name) => readFileSync(join(ROOT, name), "utf8");
  followTutorial(root);
  const config = readFileSync(join(root, "almanac.config.ts"), "utf8");
  writeFileSync(join(root, "misspelt.ts"), config.replace("ticket: {", "tiket: {"));
  writeFileSync(join(root, "use.ts"), USE);

  const env = { DATABASE_URL: database.url, BODY: tutorial.body, QUERY: tutorial.query };
  const script = JSON.parse(read("package.json")).scripts[tutorial.script];
  const migrating = startNode(script.replace("node bin", join(ROOT, "bin")).split(" "), env, root).ended;
  expect(typeErrors(root)).toEqual([[], [expect.stringContaining("'tiket' does not exist")]]);
  expect(await migrating).toMatchObject({ status: 0, stdout: expect.stringContaining("up to date") });

  const { stdout, stderr } = await startNode(["--import", "tsx", "use.ts"], env, root).ended;
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    found: [
      { title: "A Night at Walden", locale: "en-US", ticket: "8.00", programme: [{ time: "19:00", topic: null }] },
    ],
    history: [{ action: "create" }],
    list: { columns: ["venue", "day", "ticket"], items: [{ status: "live", versionCount: 2 }] },
    form: { row: { version: "Late", programme: [{ time: "19:00" }] } },
  });
});

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNode } from "../support/command";
import { ROOT } from "../support/paths";
import { openProject } from "../support/project";

const schemaWith = (column: string) => `import { pgTable, text } from "drizzle-orm/pg-core";
export const notes = pgTable("notes", { ${column}: text() });`;

test("migrate fails whenever drizzle-kit has neither written a migration nor found none to be needed", async () => {
  const project = await openProject({
    "drizzle.config.ts": `export default { dialect: "postgresql", schema: "./db/schema.ts", out: "./db/migrations" };`,
    "db/schema.ts": schemaWith("title"),
  });
  const migrate = () =>
    startNode([join(ROOT, "bin/almanac.mjs"), "migrate", "--no-apply", "--name=first"], {}, project.root).ended;
  const failure = (reason: RegExp) => ({ status: 1, stderr: expect.stringMatching(reason) });
  expect(await migrate()).toMatchObject({ status: 0 });
  expect(await migrate()).toMatchObject({ status: 0, stdout: expect.stringContaining("No schema changes") });

  await project.write({ "db/schema.ts": schemaWith("heading") });
  expect(await migrate()).toMatchObject(failure(/^almanac: No migration was written: .*renamed.*in a terminal/));

  await project.write({ "db/schema.ts": `import "./absent";` });
  expect(await migrate()).toMatchObject(failure(/absent.*No migration was written/s));

  const snapshot = project.json("db/migrations/meta/0000_snapshot.json");
  await project.write({
    "db/schema.ts": schemaWith("title"),
    "db/migrations/meta/0001_snapshot.json": { ...snapshot, id: "another" },
  });
  expect(await migrate()).toMatchObject(failure(/0001_snapshot\.json.*from the same snapshot/s));
  expect(readdirSync(join(project.root, "db/migrations"))).toEqual(["0000_first.sql", "meta"]);

  await project.write({ "db/migrations/0001_theirs.sql": "select 1" });
  expect(await migrate()).toMatchObject(failure(/does not list 0001_theirs\.sql/));
});

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { openArchive } from "../../lib/host/backup/read-archive";
import { FIXTURES } from "../support/paths";
import { emptySite, expectSampleContent } from "./support";

const folder = join(FIXTURES, "backups");

test.each(readdirSync(folder))("the backup %s is restored, and its content can be read and edited", async (name) => {
  const site = await emptySite();
  await site.restore(join(folder, name));
  await expectSampleContent(site, { inherits: name !== "0.1.0.zip" });
});

test("this release has left its backup, which make-fixture.ts writes, and no timeline is in it", async () => {
  const { manifest, close } = await openArchive(join(folder, `${version}.zip`));
  await close();
  expect(manifest.tables.filter(({ name }) => name === "books")).toMatchObject([{ schema: "public" }]);
});

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { FIXTURES } from "../support/paths";
import { emptySite, expectSampleContent } from "./support";

const folder = join(FIXTURES, "backups");

test.each(readdirSync(folder))("the backup %s is restored, and its content can be read and edited", async (name) => {
  const site = await emptySite();
  await site.restore(join(folder, name));
  await expectSampleContent(site);
});

test("this release has left its backup, which make-fixture.ts writes", () => {
  expect(readdirSync(folder)).toContain(`${version}.zip`);
});

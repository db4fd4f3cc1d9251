import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNode } from "../support/command";
import { ROOT } from "../support/paths";

const runAs = (version: string) => {
  const pretend = `Object.defineProperty(process.versions, "node", { value: "${version}" })`;
  return startNode(["--import", `data:text/javascript,${pretend}`, "bin/almanac.mjs", "--help"], {}).ended;
};

test.each(["18.20.4", "20.9.0", "20.18.3"])("Node %s is refused, with the version that is needed", async (version) => {
  expect(await runAs(version)).toMatchObject({
    status: 1,
    stderr: `almanac: This is Node ${version}; use 20.19 or later.\n`,
  });
});

test("the package and its lockfile ask for the same", () => {
  const read = (file: string) => JSON.parse(readFileSync(join(ROOT, file), "utf8"));
  for (const { engines } of [read("package.json"), read("package-lock.json").packages[""]])
    expect(engines.node).toBe(">=20.19");
});

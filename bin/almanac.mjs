#!/usr/bin/env node
// Plain JavaScript, because in a clone it runs before anything is installed.
import { compiledCommand } from "./compile.mjs";
import { ensureInstalled, isInstalledPackage, root } from "./dependencies.mjs";
import { adoptMountPaths } from "./mount-paths.mjs";
import { commandOfSite, siteFolder } from "./site-command.mjs";

const command = process.argv[2];
const site = siteFolder(command);
const ownCommand = site && commandOfSite(site);
if (ownCommand) {
  await import(ownCommand);
} else {
  ensureInstalled({ dev: false });
  if (site) adoptMountPaths(site, command);
  const compiled = site && (isInstalledPackage || site === root) ? await compiledCommand(site) : undefined;
  if (!compiled && (site || !isInstalledPackage)) (await import("tsx/esm/api")).register();
  const source = new URL(
    isInstalledPackage ? "../dist/lib/host/cli/main.js" : "../lib/host/cli/main.ts",
    import.meta.url,
  );
  const { main } = await import(compiled ?? source.href);
  /** @type {import("../lib/host/runtime/serve").LoadNext} */
  const loadNext = async () => (await import("next")).default;
  await main(process.argv, loadNext);
}

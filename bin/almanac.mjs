#!/usr/bin/env node
// Plain JavaScript, because it runs before anything is installed.
import { compiledCommand } from "./compile.mjs";
import { ensureInstalled, root } from "./dependencies.mjs";
import { commandOfSite, siteFolder } from "./site-command.mjs";

const site = siteFolder(process.argv[2]);
const ownCommand = site && commandOfSite(site);
if (ownCommand) {
  await import(ownCommand);
} else {
  ensureInstalled({ dev: false });
  const compiled = site === root ? await compiledCommand(root) : undefined;
  if (!compiled) (await import("tsx/esm/api")).register();
  const { main } = await (compiled ? import(compiled) : import("../lib/cli/main"));
  await main(process.argv);
}

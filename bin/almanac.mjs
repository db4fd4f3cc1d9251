#!/usr/bin/env node
// Plain JavaScript, because it runs before anything is installed.
import { ensureInstalled } from "./dependencies.mjs";
import { commandOfSite } from "./site-command.mjs";

const ownCommand = commandOfSite(process.argv[2]);
if (ownCommand) {
  await import(ownCommand);
} else {
  ensureInstalled({ dev: false });
  const { register } = await import("tsx/esm/api");
  register();
  const { main } = await import("../lib/cli/main");
  await main(process.argv);
}

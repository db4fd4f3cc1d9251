#!/usr/bin/env node
// Plain JavaScript, because it runs before anything is installed.
import { ensureInstalled } from "./dependencies.mjs";

ensureInstalled({ dev: false });
const { register } = await import("tsx/esm/api");
register();
const { main } = await import("../lib/cli/main");
await main(process.argv);

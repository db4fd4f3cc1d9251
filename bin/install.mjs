import { ensureInstalled } from "./dependencies.mjs";

ensureInstalled({ dev: true });

import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MIGRATIONS = join(ROOT, "db", "migrations");
export const FIXTURES = join(ROOT, "test", "fixtures");

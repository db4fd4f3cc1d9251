import { pathToFileURL } from "node:url";
import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import { tsImport } from "tsx/esm/api";
import { asJson } from "./manifest";
import type { Files } from "./release";

const TAG = "0000_initial";

/** What `drizzle-kit generate` would write first. Its command cannot be used: the site has installed nothing yet. */
export async function firstMigration(schemaFile: string): Promise<Files> {
  const loading = { parentURL: import.meta.url, tsconfig: false } as const;
  const tables = (await tsImport(pathToFileURL(schemaFile).href, loading)) as Record<string, unknown>;
  const snapshot = generateDrizzleJson(tables, undefined, undefined, "snake_case");
  const statements = await generateMigration(generateDrizzleJson({}), snapshot);
  const { version, dialect } = snapshot;
  const entries = [{ idx: 0, version, when: Date.now(), tag: TAG, breakpoints: true }];
  return new Map([
    [`db/migrations/${TAG}.sql`, Buffer.from(statements.join("--> statement-breakpoint\n"))],
    ["db/migrations/meta/0000_snapshot.json", asJson(snapshot)],
    ["db/migrations/meta/_journal.json", asJson({ version, dialect, entries })],
  ]);
}

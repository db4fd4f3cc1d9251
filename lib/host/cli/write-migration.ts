// drizzle-kit ends with the status 0 after most failures. So only a new migration counts as success, or its word that
// none is needed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { Config } from "../../model/types";
import { literal } from "../../store/database/live-schema";
import { migrationsFolderOf, tagsIn } from "../../store/database/migration-history";
import type { Project } from "../runtime/project";

const NOTHING_TO_DO = "No schema changes, nothing to migrate";
const HAS_QUESTION = "Interactive prompts require a TTY";
const COLLISION = "which is a collision";

const failure = (reason: string): AlmanacError =>
  new AlmanacError("misconfigured", `No migration was written: ${reason}`);

function listedTags(folder: string): string[] {
  try {
    return existsSync(join(folder, "meta", "_journal.json")) ? tagsIn(folder) : [];
  } catch {
    throw failure("db/migrations/meta/_journal.json cannot be read. A merge may have left a conflict in it.");
  }
}

/** A merge that keeps only one side of the journal leaves a migration that nothing would ever apply. */
function refuseUnlisted(folder: string, tags: readonly string[]): void {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => /^\d+_.*\.sql$/.test(file)) : [];
  const unlisted = files.filter((file) => !tags.includes(file.replace(/\.sql$/, "")));
  if (unlisted.length === 0) return;
  throw failure(
    `db/migrations/meta/_journal.json does not list ${unlisted.join(", ")}, which would never be applied. Add the entry, or remove the file.`,
  );
}

/** Beside a folder of Almanac's own, a drizzle.config.ts is the app's. */
function settingsFor(folder: string | undefined): string[] {
  if (!folder) return [];
  const db = `./${folder}/db`;
  return ["--dialect=postgresql", "--casing=snake_case", `--schema=${db}/schema.ts`, `--out=${db}/migrations`];
}

/** A table that gains `version()` or `locale()` may have rows, and drizzle-kit would leave the new column empty in them. */
function placeExistingRows(file: string, { firstVersion, globalLocale }: Config): void {
  const values: Record<string, string> = { version: firstVersion, locale: globalLocale };
  const statements = readFileSync(file, "utf8");
  const isTrait = (table: string, column: string): boolean =>
    statements.includes(`ALTER TABLE ${table} ADD COLUMN "${column === "version" ? "version_order" : "withheld"}"`);
  const placed = statements.replace(
    /ALTER TABLE ("[^"]+") ADD COLUMN "(version|locale)" text NOT NULL;/g,
    (added, table: string, column: string) =>
      isTrait(table, column)
        ? `ALTER TABLE ${table} ADD COLUMN "${column}" text DEFAULT ${literal(values[column] ?? "")} NOT NULL;--> statement-breakpoint\n` +
          `ALTER TABLE ${table} ALTER COLUMN "${column}" DROP DEFAULT;`
        : added,
  );
  if (placed !== statements) writeFileSync(file, placed);
}

/** Has drizzle-kit write a migration for what has changed in the schema, if anything has. */
export function writeMigration(project: Project, name: string | undefined): void {
  const folder = migrationsFolderOf(project.root, project.config);
  const before = listedTags(folder);
  runKit(project, folder, before, name);
  for (const tag of listedTags(folder).slice(before.length))
    placeExistingRows(join(folder, `${tag}.sql`), project.config);
}

function runKit({ root, config }: Project, folder: string, before: readonly string[], name: string | undefined): void {
  refuseUnlisted(folder, before);
  const hasWritten = (): boolean => listedTags(folder).length > before.length;
  const kit = join(dirname(createRequire(import.meta.url).resolve("drizzle-kit")), "bin.cjs");
  const command = [kit, "generate", ...settingsFor(config.folder), ...(name ? [`--name=${name}`] : [])];

  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  if (status === 0 && (hasWritten() || stdout.includes(NOTHING_TO_DO))) {
    process.stderr.write(stderr);
    return void process.stdout.write(stdout);
  }
  const output = `${stdout ?? ""}${stderr ?? ""}`;
  if (output.includes(HAS_QUESTION)) {
    if (!process.stdin.isTTY || !process.stdout.isTTY)
      throw failure(
        'drizzle-kit has to ask whether something was renamed or replaced. Run "almanac migrate" in a terminal.',
      );
    if (spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status === 0 && hasWritten()) return;
  } else process.stderr.write(output);
  throw failure(
    output.includes(COLLISION)
      ? "two migrations were written from the same snapshot, as on two branches. Remove the one that is not deployed, with its snapshot and its entry in _journal.json, and run this again."
      : "drizzle-kit failed, for the reason above.",
  );
}

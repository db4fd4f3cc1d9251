import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateDrizzleJson, generateMigration } from "drizzle-kit/api";
import type { TestProject } from "vitest/node";
import bookstore from "../../almanac.config";
import * as schema from "../../db/schema";
import { prepareSite } from "../../lib/host/runtime/prepare-site";
import { connect } from "../../lib/store/database/connect";
import { leaseEmbeddedDatabase } from "../../lib/store/database/embedded/lease";
import { migrateDatabase } from "../../lib/store/database/migrate";
import { albums } from "../media/tables";
import { MIGRATIONS } from "./paths";
import { createDatabase, runSql } from "./server";
import { testConfig, testTables, topics } from "./tables";

declare module "vitest" {
  interface ProvidedContext {
    serverUrl: string;
    template: string;
  }
}

async function openServer() {
  const url = process.env.TEST_DATABASE_URL;
  if (url) return { url, close: async () => {} };
  const dataDir = await mkdtemp(join(tmpdir(), "almanac-test-"));
  const lease = await leaseEmbeddedDatabase(dataDir);
  await runSql(lease.url, "alter system set fsync = off", "select pg_reload_conf()");
  const close = async () => {
    await lease.release();
    await rm(dataDir, { recursive: true });
  };
  return { url: lease.url, close };
}

/** The real migrations, then the tests' own tables as drizzle-kit would add them. */
async function fillTemplate(url: string) {
  await migrateDatabase(url, MIGRATIONS);
  const before = generateDrizzleJson(schema, undefined, undefined, "snake_case");
  const after = generateDrizzleJson({ ...schema, ...testTables, albums, topics }, before.id, undefined, "snake_case");
  await runSql(url, ...(await generateMigration(before, after)));
  const { db, close } = connect(url);
  for (const config of [bookstore, testConfig]) await prepareSite({ config, db, now: () => new Date() });
  await close();
}

export default async function setup(project: TestProject) {
  const server = await openServer();
  try {
    const template = await createDatabase(server.url);
    await fillTemplate(template.url);
    project.provide("serverUrl", server.url);
    project.provide("template", template.name);
    return () => template.drop().finally(server.close);
  } catch (error) {
    await server.close();
    throw error;
  }
}

import { readdir } from "node:fs/promises";
import { ask, isOk } from "../rig/client";
import { checkNothingIsHalfDone } from "../rig/invariants";
import { startExternalPostgres, withSql } from "../rig/postgres";
import { startSite } from "../rig/server";
import { type Scenario, until } from "../rig/trial";

/** Two instances start on one empty database, and both want to migrate it and fill it with the demo. */
export const twoMigrations: Scenario = async (trial) => {
  const postgres = await startExternalPostgres(trial);
  const migrations = (await readdir("db/migrations")).filter((name) => name.endsWith(".sql")).length;
  for (let round = 0; round < trial.fewRounds; round++) {
    const name = `empty_${round}`;
    await withSql(postgres.url(), (sql) => sql`create database ${sql(name)}`);
    const variables = { DATABASE_URL: postgres.url(name), ALMANAC_DEMO: "1" };

    const starting = await withSql(postgres.url(name), async (sql) => {
      // A schema that is being created holds up whoever wants it too, so neither can finish before the other has come.
      await sql`begin`;
      await sql`create schema drizzle`;
      const both = Promise.all([startSite(trial, variables), startSite(trial, variables)]);
      both.catch(() => {});
      await until("both are migrating", async () => (await sql`select from pg_locks where not granted`).length === 2);
      await sql`rollback`;
      return { both };
    });
    const sites = await starting.both;
    trial.count("Pairs that met in the migration");

    const fillers = sites.filter((site) => site.errors().includes("Filled the new database"));
    trial.check(fillers.length === 1, `${fillers.length} instances filled the database.`);
    for (const { url } of sites) trial.check(isOk(await ask(`${url}/en-US/books`)), "An instance does not serve.");
    await withSql(postgres.url(name), async (sql) => {
      const applied = await sql`select from drizzle.__drizzle_migrations`;
      trial.check(applied.length === migrations, `${applied.length} of ${migrations} migrations are recorded.`);
      await checkNothingIsHalfDone(trial, sql);
    });
    await Promise.all(sites.map((site) => site.stop()));
  }
};

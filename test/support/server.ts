import { randomUUID } from "node:crypto";
import postgres from "postgres";

/** Runs statements one by one on a connection of their own, and gives the last one's rows. */
export async function runSql(url: string, ...statements: string[]) {
  const client = postgres(url, { max: 1, onnotice: () => {} });
  try {
    let rows: Record<string, unknown>[] = [];
    for (const statement of statements) rows = [...(await client.unsafe(statement))];
    return rows;
  } finally {
    await client.end();
  }
}

export async function createDatabase(serverUrl: string, options = "") {
  const name = `almanac_test_${randomUUID().replaceAll("-", "")}`;
  await runSql(serverUrl, `create database ${name} ${options}`);
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
  return { name, url, drop: () => runSql(serverUrl, `drop database ${name} with (force)`) };
}

import { once } from "node:events";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import config from "../../almanac.config";
import { books } from "../../db/schema";
import { reader } from "../../lib";
import { actorOfToken } from "../../lib/features/users/api-tokens";
import { freePort } from "../../lib/store/database/free-port";
import { openScratch } from "../support/command";
import { openSite } from "../support/site";

const site = await openSite(config);
const { folder, dataDir, almanac } = await openScratch();
const external = { DATABASE_URL: site.url };

function expectOneLineFailure({ status, stdout, stderr }, cause) {
  expect({ status, stdout, lines: stderr.trimEnd().split("\n") }).toEqual({
    status: 1,
    stdout: "",
    lines: [expect.stringContaining(cause)],
  });
}

describe("start", () => {
  test("on a busy port says so, before it makes a database", async () => {
    const squatter = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void squatter.close());
    await once(squatter, "listening");
    const { port } = squatter.address();
    expectOneLineFailure(await almanac(["start"], { PORT: String(port) }), `Port ${port} on 127.0.0.1 is in use`);
    expect(existsSync(dataDir)).toBe(false);
  });

  test("with a database that cannot be reached names it, without its password", async () => {
    const place = `127.0.0.1:${await freePort()}/shop`;
    const result = await almanac(["start"], {
      PORT: String(await freePort()),
      DATABASE_URL: `postgres://me:hush@${place}`,
    });
    expectOneLineFailure(result, `Cannot reach the database at ${place}`);
    expect(result.stderr).not.toContain("hush");
  });

  test("with a bad setting names the variable", async () => {
    expectOneLineFailure(await almanac(["start"], { PORT: "http" }), "PORT must be a number");
  });
});

describe("token create", () => {
  test.each([
    ["admin", []],
    ["viewer", ["--role", "viewer"]],
  ])("prints a working %s token and nothing else", async (role, flags) => {
    const result = await almanac(["token", "create", "--name", "Feed", ...flags], external);
    expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^\S+\n$/), stderr: "" });
    expect(await actorOfToken(site, result.stdout.trim())).toMatchObject({ name: "Feed", role });
  });

  test("with an unknown role lists the roles", async () => {
    expectOneLineFailure(
      await almanac(["token", "create", "--name", "Feed", "--role", "owner"], external),
      "translator",
    );
  });
});

describe("import", () => {
  async function run(text, ...flags) {
    const file = join(folder, "books.csv");
    await writeFile(file, text);
    return almanac(["import", "books", file, ...flags], external);
  }

  test("prints its result to standard output, and progress and warnings to standard error", async () => {
    const flags = ["--map", "Buch=title", "--map", "Von=authors", "--locale", "de-DE", "--publish"];
    const result = await run("Buch,Von,Regal\nFaust,Goethe,3\nWerther,Goethe,4\n", ...flags);
    expect(result).toMatchObject({ status: 0, stdout: "Imported 2 books and 1 author.\n" });
    expect(result.stderr).toContain("Ignored columns: Regal");
    expect(result.stderr).toContain("Books: 2 of 2");
    expect(await reader(site, books).count({ locale: "de-CH" })).toBe(2);
  });

  test("--dry-run says what it would do", async () => {
    expect(await run("title\nEmma\n", "--dry-run")).toMatchObject({
      status: 0,
      stdout: "Would import 1 book. Nothing was written.\n",
    });
    expect(await site.db.$count(books)).toBe(0);
  });

  test("fails with the line and column of a bad cell", async () => {
    const result = await run("title,price\nEmma,9\nDracula,free\n");
    expect(result).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("line 3, column 2 (price)"),
    });
  });

  test("names the flag that settles what a file leaves open", async () => {
    expectOneLineFailure(await run("title,releaseDate\nEmma,03/04/2027\n"), "--date-order dmy");
  });

  test("names a file or a resource that is not there", async () => {
    expectOneLineFailure(await almanac(["import", "books", join(folder, "absent.csv")], external), "absent.csv");
    expectOneLineFailure(await almanac(["import", "shelves", "any.csv"], external), "This site has: books, authors");
  });
});

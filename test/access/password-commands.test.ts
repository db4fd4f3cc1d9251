import { verifyPassword } from "better-auth/crypto";
import { expect, inject, onTestFinished, test } from "vitest";
import { accounts } from "../../lib/schema/access-tables";
import { connect } from "../../lib/store/database/connect";
import { startNode } from "../support/command";
import { createDatabase } from "../support/server";

test("a user is created, and given a new password, from standard input", async () => {
  const database = await createDatabase(inject("serverUrl"), `template ${inject("template")}`);
  const { db, close } = connect(database.url);
  onTestFinished(() => close().then(() => database.drop()));
  const user = (input, ...args) => {
    const { child, ended } = startNode(["bin/almanac.mjs", "user", ...args], { DATABASE_URL: database.url });
    child.stdin.end(input);
    return ended;
  };
  const isPassword = async (password) =>
    verifyPassword({ hash: (await db.select().from(accounts))[0].password, password });

  const [created, short] = await Promise.all([
    user(" a long phrase \n", "create", "Ada@example.com", "--name", "Ada", "--role", "admin"),
    user("short\n", "create", "kim@example.com", "--name", "Kim"),
  ]);
  expect(created).toEqual({ status: 0, stdout: "ada@example.com can now sign in, with the role admin.\n", stderr: "" });
  expect(short).toMatchObject({ status: 1, stderr: expect.stringContaining("at least 10 characters") });
  expect(await isPassword(" a long phrase ")).toBe(true);

  expect(await user("another long one", "password", "ada@example.com")).toMatchObject({ status: 0 });
  expect(await isPassword("another long one")).toBe(true);
});

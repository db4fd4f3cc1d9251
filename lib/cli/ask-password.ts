import { text } from "node:stream/consumers";
import password from "@inquirer/password";
import { firstAdminSchema } from "../access/first-admin-input";
import { AlmanacError } from "../errors/almanac-error";

const problemWith = (candidate: string): string | undefined =>
  firstAdminSchema.shape.password.safeParse(candidate).error?.issues[0]?.message;

async function ask(message: string): Promise<string> {
  try {
    return await password({ message }, { output: process.stderr });
  } catch (error) {
    if (error instanceof Error && error.name === "ExitPromptError")
      throw new AlmanacError("invalid", "No password was given, and nothing was changed.");
    throw error;
  }
}

/** A new password: typed twice and hidden on a terminal, and otherwise the one line of standard input. */
export async function askNewPassword(): Promise<string> {
  const { isTTY } = process.stdin;
  const given = isTTY ? await ask("Password:") : (await text(process.stdin)).replace(/\r?\n$/, "");
  const problem = /[\r\n]/.test(given) ? "This must be one line." : problemWith(given);
  if (problem) throw new AlmanacError("invalid", `The password${isTTY ? "" : " on standard input"}: ${problem}`);
  if (isTTY && (await ask("Password again:")) !== given)
    throw new AlmanacError("invalid", "The two passwords differ, and nothing was changed.");
  return given;
}

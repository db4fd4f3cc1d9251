import type { Key } from "node:readline";
import { text } from "node:stream/consumers";
import password from "@inquirer/password";
import { AlmanacError } from "../../base/errors/almanac-error";
import { firstAdminSchema } from "../../features/users/first-admin-input";

const problemWith = (candidate: string): string | undefined =>
  firstAdminSchema.shape.password.safeParse(candidate).error?.issues[0]?.message;

async function ask(message: string): Promise<string> {
  // Ctrl+D closes the prompt's input, and the prompt would wait for ever.
  const ended = new AbortController();
  const onKey = (_text: string, { ctrl, name }: Key): void => void (ctrl && name === "d" && ended.abort());
  process.stdin.on("keypress", onKey);
  try {
    return await password({ message }, { output: process.stderr, signal: ended.signal });
  } catch (error) {
    if (ended.signal.aborted || (error instanceof Error && error.name === "ExitPromptError"))
      throw new AlmanacError("invalid", "No password was given, and nothing was changed.");
    throw error;
  } finally {
    process.stdin.off("keypress", onKey);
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

import { once } from "node:events";
import { extname } from "node:path";

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;

/** Writes a whole file to standard output, and waits for a slow reader. */
export async function printFile(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, "drain");
}

/** The format that an output file's name asks for, or empty. */
export const endingOf = (path = ""): string => extname(path).slice(1).toLowerCase();

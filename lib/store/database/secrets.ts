import { existsSync } from "node:fs";
import { link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { errorCode } from "../../base/errors/error-code";
import { randomSecret } from "../../base/network/secret-token";

export const secretFile = (dataDir: string, name: string): string => join(dataDir, "secrets", name);

/** A secret of this installation, generated the first time it is asked for and readable only by its owner. */
export async function storedSecret(dataDir: string, name: string): Promise<string> {
  const file = secretFile(dataDir, name);
  if (!existsSync(file)) {
    await mkdir(dataDir, { recursive: true });
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    // Linking fails if the name is taken, so processes that race agree on one secret and never read half of one.
    const draft = `${file}.${randomSecret().slice(0, 8)}`;
    await writeFile(draft, randomSecret(), { mode: 0o600, flush: true });
    await link(draft, file).catch((error: unknown) => {
      if (errorCode(error) !== "EEXIST") throw error;
    });
    await rm(draft);
  }
  return (await readFile(file, "utf8")).trim();
}

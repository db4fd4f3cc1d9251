import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { AlmanacError } from "../../base/errors/almanac-error";
import { almanacFolder } from "../../base/network/package-file";
import type { DatabaseAddress } from "./open-engine";
import type { Project } from "./project";
import type { Shutdown } from "./shutdown";

/** A standalone build, like a serverless one, has only what the pages import. */
function commandFile(root: string): string {
  try {
    return `${almanacFolder(root)}/bin/almanac.mjs`;
  } catch {
    throw new AlmanacError(
      "misconfigured",
      `The server in ${root} is without the almanac-cms package, and so without the embedded Postgres. Set DATABASE_URL.`,
    );
  }
}

/**
 * Next exits without waiting for anyone, so the embedded Postgres could not be stopped from inside it. A command holds
 * it instead, and lets go when this process has ended in whatever way.
 */
export async function holdEmbeddedDatabase({ root, settings }: Project, undo: Shutdown): Promise<DatabaseAddress> {
  const command = [commandFile(root), "hold-database", settings.dataDir];
  const holder = spawn(process.execPath, command, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(holder, "exit");
  undo.add(() => (holder.stdin.end(), ended));
  for await (const url of createInterface(holder.stdout)) return { databaseUrl: url, directUrl: url };
  throw new AlmanacError("unavailable", "The embedded Postgres did not start; the reason is in the server's log.");
}

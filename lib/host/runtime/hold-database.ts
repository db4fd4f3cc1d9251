import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { AlmanacError } from "../../base/errors/almanac-error";
import { almanacFolder } from "../../base/network/package-file";
import type { DatabaseAddress } from "./open-engine";
import type { Project } from "./project";
import type { Shutdown } from "./shutdown";

/**
 * Next exits without waiting for anyone, so the embedded Postgres could not be stopped from inside it. A command holds
 * it instead, and lets go when this process has ended in whatever way.
 */
export async function holdEmbeddedDatabase({ root, settings }: Project, undo: Shutdown): Promise<DatabaseAddress> {
  const command = [`${almanacFolder(root)}/bin/almanac.mjs`, "hold-database", settings.dataDir];
  const holder = spawn(process.execPath, command, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(holder, "exit");
  undo.add(() => (holder.stdin.end(), ended));
  for await (const url of createInterface(holder.stdout)) return { databaseUrl: url, directUrl: url };
  throw new AlmanacError("unavailable", "The embedded Postgres did not start; the reason is in the server's log.");
}

import { spawnSync } from "node:child_process";
import { AlmanacError } from "../../../base/errors/almanac-error";

export interface Account {
  uid: number;
  gid: number;
}

const NAME = "postgres";

function lookUp(): Account | undefined {
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, NAME], { encoding: "utf8" }).stdout));
  return uid && gid ? { uid, gid } : undefined;
}

/** Postgres refuses to run as root, so root runs it as `postgres`. Anyone else runs it as themselves. */
export function postgresAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  if (!lookUp()) spawnSync("useradd", ["--system", "--user-group", "--no-create-home", NAME]);
  const account = lookUp();
  if (account) return account;
  throw new AlmanacError(
    "misconfigured",
    `Postgres cannot run as root, and the user "${NAME}" could not be created. Create it, or set DATABASE_URL.`,
  );
}

import { sql } from "drizzle-orm";
import { say } from "../../base/errors/say";
import type { Engine } from "../../model/types";
import { item, problem, problemFor } from "./responses";

/** Whether this instance should be sent requests. One that is stopping says no while it still answers them. */
export async function readiness({ db, cache }: Engine, isStopping: boolean): Promise<Response> {
  if (isStopping) return problem(503, say("The server is stopping."));
  const replica = cache?.replica && (cache.replica.isCurrent ? "current" : "behind");
  return db
    .execute(sql`select 1`)
    .then(() => item({ status: "ok", changes: cache?.isTrusted ? "heard" : "not heard", replica }), problemFor);
}

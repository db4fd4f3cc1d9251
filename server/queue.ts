import "server-only";
import { after } from "next/server";
import { AlmanacError } from "@/lib/base/errors/almanac-error";
import { say } from "@/lib/base/errors/say";
import { actorOfToken } from "@/lib/features/users/api-tokens";
import { runQueueOnce } from "@/lib/features/queue/workers";
import { runningServer, serverIfOpen } from "@/lib/host/runtime/running-server";
import { item } from "@/lib/http/rest/responses";
import { requestEngine, siteEngine } from "./engine";

const runQueue = (): Promise<boolean> => runQueueOnce(siteEngine(), runningServer().directUrl);

/** Without a worker, what a write has queued is sent once its answer has gone, while the host keeps the process awake. */
export function runQueueAfterAnswer(): void {
  if (serverIfOpen()?.hasWorker === false) after(runQueue);
}

/** For a host's scheduler, which has an API token of any role. It answers when what was due has been sent. */
export async function answerCron({ headers }: Request): Promise<Response> {
  const token = /^bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  if (!(await actorOfToken(await requestEngine(), token)))
    throw new AlmanacError(
      "unauthenticated",
      say('This needs an API token, sent as "Authorization: Bearer" and the token.'),
    );
  return item({ status: (await runQueue()) ? "done" : "unfinished" });
}

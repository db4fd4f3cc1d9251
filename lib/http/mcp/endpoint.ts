import { routePath } from "../../base/network/mount-paths";
import { forbidden } from "../../model/access/context";
import type { Engine } from "../../model/types";
import { isFromOtherSite } from "../guards/cross-site";
import { withHeaders } from "../guards/guard";
import { actorOfRequest } from "../rest/api";
import { nothingAt } from "../rest/operation-handler";
import { readBytes } from "../rest/read-body";
import { json } from "../rest/responses";
import { authenticated } from "../rest/route";

const PARSE_ERROR = { jsonrpc: "2.0", id: null, error: { code: -32_700, message: "This is not JSON in UTF-8." } };

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

/** MCP over Streamable HTTP, for the holder of an API token. */
export async function answerAgent(engine: Engine, request: Request, siteUrl: string): Promise<Response> {
  const { mcp } = engine.config;
  if (!mcp) throw nothingAt(routePath(request));
  if (isFromOtherSite(request.headers, siteUrl)) throw forbidden("Pages of other sites may not call this.");
  const { actor } = authenticated({ engine, actor: await actorOfRequest(engine, request) });
  const body = parsed(await readBytes(request));
  if (body === undefined) return json(PARSE_ERROR, 400);
  // The SDK takes memory, so only a site that has an agent loads it.
  const { exchange } = await import("./server");
  const answer = await exchange({ ...engine, actor: { ...actor, emergency: undefined } }, mcp, request, body);
  return withHeaders(answer, new Map([["cache-control", "no-store"]]));
}

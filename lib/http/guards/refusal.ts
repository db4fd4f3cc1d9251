import { say } from "../../base/errors/say";
import { API_PATH, API_ROOT, isUnder } from "../../base/network/mount-paths";
import { bodyTooLarge } from "../rest/read-body";
import { problem, problemFor } from "../rest/responses";
import { undecodablePath } from "../rest/route-table";
import { type Asked, pathOf } from "./asked";
import { MAX_ACTION_BYTES } from "./body-limits";
import { isCrossSiteWrite } from "./cross-site";

const METHODS = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"];

function parses(parse: (text: string) => unknown, text: string): boolean {
  try {
    parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The answer to a request that must go no further, because Next would act on it or fail with a 500. */
export function refusalOf(asked: Asked, siteUrl: string): Response | undefined {
  const { method, url, headers } = asked;
  const allow = METHODS.join(", ");
  if (!METHODS.includes(method))
    return problem(405, say("This server takes {allow}.", { allow }), { headers: { allow } });
  if (!url.startsWith("/")) return problem(400, say("The address must begin with a slash."));
  const path = pathOf(asked);
  if (!parses(decodeURIComponent, url.replace(/\?.*/s, ""))) return problemFor(undecodablePath());
  if (isCrossSiteWrite(asked, siteUrl))
    return problem(403, say("This request does not come from a page of this site."));
  // The REST API names the parameter, and has limits of its own.
  if (isUnder(API_PATH, path)) return undefined;
  if (url.includes("%00")) return problem(400, say("The address contains a NUL character."));
  const isAction = headers.get("next-action") !== null || headers.get("content-type")?.startsWith("multipart/");
  const isRoute = [API_ROOT, "/api"].some((root) => isUnder(root, path));
  if (isAction && !isRoute && Number(headers.get("content-length")) > MAX_ACTION_BYTES)
    return problemFor(bodyTooLarge(MAX_ACTION_BYTES));
  return undefined;
}

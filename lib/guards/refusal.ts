import type { IncomingMessage } from "node:http";
import { problem, problemFor } from "../delivery/responses";
import { bodyTooLarge } from "../delivery/read-body";
import { API_PATH, undecodablePath } from "../delivery/route-table";
import { say } from "../errors/say";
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

/** The path as routes are matched against it, with `.` and `..` resolved. */
export const pathOf = ({ url = "" }: IncomingMessage): string => new URL(`http://localhost/${url.slice(1)}`).pathname;

/** The answer to a request that must not reach Next, which would act on it or fail with a 500. */
export function refusalOf(request: IncomingMessage, siteUrl: string): Response | undefined {
  const { method = "", url = "", headers } = request;
  const allow = METHODS.join(", ");
  if (!METHODS.includes(method))
    return problem(405, say("This server takes {allow}.", { allow }), { headers: { allow } });
  if (!url.startsWith("/")) return problem(400, say("The address must begin with a slash."));
  const path = pathOf(request);
  if (!parses(decodeURIComponent, url.replace(/\?.*/s, ""))) return problemFor(undecodablePath());
  if (isCrossSiteWrite(method, path, headers, siteUrl))
    return problem(403, say("This request does not come from a page of this site."));
  // The REST API names the parameter, and has limits of its own.
  if (path.startsWith(`${API_PATH}/`)) return undefined;
  if (url.includes("%00")) return problem(400, say("The address contains a NUL character."));
  const isAction = "next-action" in headers || headers["content-type"]?.startsWith("multipart/");
  if (isAction && !path.startsWith("/api/") && Number(headers["content-length"]) > MAX_ACTION_BYTES)
    return problemFor(bodyTooLarge(MAX_ACTION_BYTES));
  return undefined;
}

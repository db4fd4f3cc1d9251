import { say } from "../errors/say";
import { forbidden } from "./context";

/** For a route that writes on the strength of a cookie. A browser names the origin of every POST, and no page can forge it. */
export function requireSameOrigin({ headers }: Request, siteUrl: string): void {
  const origin = headers.get("origin") ?? "";
  if (origin === siteUrl || (URL.canParse(origin) && new URL(origin).host === headers.get("host"))) return;
  throw forbidden(say("This request does not come from a page of this site."));
}

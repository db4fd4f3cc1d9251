import { KEEP_HEADER } from "../../client/protocol";
import type { Config } from "../../model/types";

const EXPOSED = `etag, content-disposition, age, ${KEEP_HEADER}`;

/** Tokens travel in a header and cookies count for nothing, so credentials are never allowed. */
export function corsHeaders({ cors }: Config, origin: string | null | undefined): Record<string, string> {
  const vary = cors === "*" || cors.length === 0 ? "authorization" : "authorization, origin";
  const allowed = cors === "*" ? "*" : cors.find((other) => other === origin);
  return allowed
    ? { vary, "access-control-allow-origin": allowed, "access-control-expose-headers": EXPOSED }
    : { vary };
}

export const PREFLIGHT_HEADERS = {
  "access-control-allow-methods": "GET, HEAD, POST, PUT, PATCH, DELETE",
  "access-control-allow-headers": "authorization, content-type, if-none-match",
  "access-control-max-age": "3600",
};

// The proxy's part of serving a domain for each market.
import { type NextRequest, NextResponse } from "next/server";
import { MOVED_HEADER, PREFIX_HEADER } from "@/lib/base/domains/steering";
import type { Way } from "@/lib/http/domains/way";

/** Notes a way on the request, over whatever the client sent. Tells whether that changed anything. */
export function steer({ headers }: NextRequest, way: Way | undefined): boolean {
  const notes = {
    [PREFIX_HEADER]: way?.kind === "here" && way.prefix,
    [MOVED_HEADER]: way?.kind === "moved" && `${way.isPermanent ? 308 : 307} ${way.path}`,
  };
  const changes = Object.entries(notes).filter(([name, value]) => value || headers.has(name));
  for (const [name, value] of changes) headers.set(name, value || "");
  return changes.length > 0;
}

/** An answer that lets the request through must pass its notes on, which that of the app's own proxy may not do. */
export function withRequestHeaders(
  answer: Response,
  request: NextRequest,
  more: ReadonlyMap<string, string>,
): Response {
  if (!answer.headers.has("x-middleware-next") || answer.headers.has("x-middleware-override-headers")) return answer;
  const headers = new Headers(request.headers);
  for (const [name, value] of more) headers.set(name, value);
  return NextResponse.next({ request: { headers }, headers: answer.headers });
}

import { siteAuth } from "@/server/session";

export function POST(request: Request): Promise<Response> {
  return siteAuth().handle(request);
}

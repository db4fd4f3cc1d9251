import { siteAuth } from "@/server/actor";

export function POST(request: Request): Promise<Response> {
  return siteAuth().handle(request);
}

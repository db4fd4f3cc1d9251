import { serveReference } from "@/lib/openapi/reference/serve";
import { siteEngine } from "@/server/engine";

export const GET = (request: Request): Promise<Response> => serveReference(siteEngine(), request);

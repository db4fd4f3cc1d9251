import { serveMedia } from "@/lib/media/serve";
import { siteEngine } from "@/server/engine";

const handle = (request: Request): Promise<Response> => serveMedia(siteEngine(), request);

export { handle as GET, handle as HEAD };

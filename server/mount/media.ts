import "server-only";
import { answerGuarded } from "@/lib/http/guards/guard";
import { serveMedia } from "@/lib/http/media/serve";
import { problemFor } from "@/lib/http/rest/responses";
import { requestEngine } from "../engine";
import { guardSettings } from "../settings";

/** Uploads and their renditions, for a route in a folder named `[...path]`. */
const handle = (request: Request): Promise<Response> =>
  answerGuarded(request, guardSettings(), () =>
    requestEngine().then((engine) => serveMedia(engine, request), problemFor),
  );

export { handle as GET, handle as HEAD };

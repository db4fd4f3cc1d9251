import "server-only";
import { problemFor } from "@/lib/delivery/responses";
import { answerGuarded } from "@/lib/guards/guard";
import { serveMedia } from "@/lib/media/serve";
import { requestEngine } from "../engine";
import { guardSettings } from "../settings";

/** Uploads and their renditions, for a route in a folder named `[...path]`. */
const handle = (request: Request): Promise<Response> =>
  answerGuarded(request, guardSettings(), () =>
    requestEngine().then((engine) => serveMedia(engine, request), problemFor),
  );

export { handle as GET, handle as HEAD };

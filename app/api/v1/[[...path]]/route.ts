import { createApi } from "@/lib/delivery/api";
import { siteEngine } from "@/server/engine";

let api: ReturnType<typeof createApi> | undefined;

function handle(request: Request): Promise<Response> {
  api ??= createApi(siteEngine());
  return api(request);
}

export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };

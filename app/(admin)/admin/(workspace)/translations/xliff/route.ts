import { problemFor } from "@/lib/delivery/responses";
import { xliffDownload } from "@/lib/delivery/translation-routes";
import { adminContext } from "@/server/session";

export async function GET(request: Request): Promise<Response> {
  return xliffDownload(await adminContext(), new URL(request.url).searchParams).catch(problemFor);
}

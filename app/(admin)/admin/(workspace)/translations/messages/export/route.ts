import { messagesDownload } from "@/lib/delivery/message-routes";
import { problemFor } from "@/lib/delivery/responses";
import { adminContext } from "@/server/session";

export async function GET(request: Request): Promise<Response> {
  return messagesDownload(await adminContext(), new URL(request.url).searchParams).catch(problemFor);
}

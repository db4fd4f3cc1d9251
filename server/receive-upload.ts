import "server-only";
import { STATUSES } from "@/lib/delivery/responses";
import { readUpload } from "@/lib/media/read-upload";
import { uploadMedia } from "@/lib/media/upload";
import { runAction } from "./run-action";

/** The admin's upload. It answers as a server action does, but one of those could neither stream nor show progress. */
export async function receiveUpload(request: Request): Promise<Response> {
  const result = await runAction((context) => uploadMedia(context, readUpload(request)));
  return Response.json(result, { status: result.ok ? 201 : STATUSES[result.code] });
}

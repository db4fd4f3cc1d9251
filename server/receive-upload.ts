import "server-only";
import { requireSameOrigin } from "@/lib/access/same-origin";
import { STATUSES } from "@/lib/delivery/responses";
import { readUpload } from "@/lib/media/read-upload";
import { uploadMedia } from "@/lib/media/upload";
import { siteUrl } from "./engine";
import { runAction } from "./run-action";

/** The admin's upload. It answers as a server action does, but one of those could neither stream nor show progress. */
export async function receiveUpload(request: Request): Promise<Response> {
  const result = await runAction((context) => {
    requireSameOrigin(request, siteUrl());
    return uploadMedia(context, readUpload(request));
  });
  return Response.json(result, { status: result.ok ? 201 : STATUSES[result.code] });
}

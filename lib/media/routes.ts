import { parseParameters } from "../delivery/query-parameters";
import { item, list, noContent } from "../delivery/responses";
import { authenticated, type Routes } from "../delivery/route";
import { listMedia, mediaDetails } from "./library";
import { acceptParameter, readUpload } from "./read-upload";
import { deleteMedia } from "./remove";
import { uploadMedia } from "./upload";
import { fileUrl } from "./urls";
import type { MediaItem } from "./value";

const withUrl = (file: MediaItem): MediaItem & { url: string } => ({ ...file, url: fileUrl(file) });

export const mediaRoutes: Routes = {
  media: {
    async GET(call) {
      const page = await listMedia(authenticated(call), {
        ...parseParameters(call.query),
        accept: acceptParameter(call.query),
      });
      return list({ ...page, items: page.items.map(withUrl) });
    },
    POST: async (call) => item(withUrl(await uploadMedia(authenticated(call), readUpload(call.request))), 201),
  },
  "media/:id": {
    GET: async (call) => item(withUrl(await mediaDetails(authenticated(call), call.params.id ?? ""))),
    async DELETE(call) {
      await deleteMedia(authenticated(call), call.params.id ?? "");
      return noContent();
    },
  },
};

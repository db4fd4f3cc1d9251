import { isAlmanacError } from "../../base/errors/almanac-error";
import { lenientPageNumber, type Page } from "../../content/reads/paging";
import type { MediaLimits } from "../../model/config/settings";
import type { Context } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { listMedia, type MediaDetails, mediaDetails } from "./library";

/** The admin's Media page. */
export interface LibraryView {
  page: Page<MediaItem>;
  search: string;
  open: MediaDetails | undefined;
  limits: MediaLimits;
}

export async function libraryView(context: Context, query: Partial<Record<string, string>>): Promise<LibraryView> {
  const { maxFileBytes, maxImageBytes, maxPixels, maxImageMemory } = context.config.media;
  const search = (query.q ?? "").replaceAll("\0", "").slice(0, 200).toWellFormed();
  const opening = query.file ? mediaDetails(context, query.file) : undefined;
  const open = await opening?.catch((error: unknown) => {
    // It is still in the address just after it has been deleted.
    if (isAlmanacError(error) && error.code === "not-found") return undefined;
    throw error;
  });
  return {
    page: await listMedia(context, { q: search, page: lenientPageNumber(query.page), limit: 48 }),
    search,
    open,
    limits: { maxFileBytes, maxImageBytes, maxPixels, maxImageMemory },
  };
}

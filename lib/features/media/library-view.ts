import { undefinedIfMissing } from "../../base/errors/almanac-error";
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
  // A file is still in the address just after it has been deleted.
  const open = query.file ? await mediaDetails(context, query.file).catch(undefinedIfMissing) : undefined;
  return {
    page: await listMedia(context, { q: search, page: lenientPageNumber(query.page), limit: 48 }),
    search,
    open,
    limits: { maxFileBytes, maxImageBytes, maxPixels, maxImageMemory },
  };
}

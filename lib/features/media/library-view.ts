import { undefinedIfMissing } from "../../base/errors/almanac-error";
import { lenientPageNumber, type Page } from "../../content/reads/paging";
import { requireRight } from "../../model/access/context";
import type { MediaLimits } from "../../model/config/settings";
import type { Context } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { parseId } from "../../schema/row";
import { type Browsing, isFiltered, KINDS, USES } from "./filters";
import type { Folder } from "./folder-tree";
import { listFolders } from "./folders";
import { listMediaWithout, type MediaDetails, mediaDetails, type MediaQuery, TOP } from "./library";
import { unseenUploads } from "./unseen";

/** What the admin shows of the library, on its page and in the chooser. */
export interface Shelf {
  browsing: Browsing;
  folders: Folder[];
  page: Page<MediaItem>;
}

/** The admin's Media page. */
export interface LibraryView extends Shelf {
  open: MediaDetails | undefined;
  limits: MediaLimits;
}

/** A folder shows its own files, and a search or a filter looks into its folders too. One that is gone gives the top. */
export async function browseMedia(
  context: Context,
  { accept, limit, ...wanted }: Browsing & Pick<MediaQuery, "accept" | "limit">,
): Promise<Shelf> {
  requireRight(context, "read");
  const unseen = await unseenUploads(context);
  const folders = await listFolders(context, unseen);
  const browsing = { ...wanted, folder: folders.find(({ id }) => id === wanted.folder)?.id };
  const place = { folderId: browsing.folder ?? TOP, deep: isFiltered(browsing) };
  return { browsing, folders, page: await listMediaWithout(context, unseen, { ...wanted, ...place, accept, limit }) };
}

export async function libraryView(context: Context, query: Partial<Record<string, string>>): Promise<LibraryView> {
  const { maxFileBytes, maxImageBytes, maxPixels, maxImageMemory } = context.config.media;
  // A file is still in the address just after it has been deleted.
  const open = query.file ? await mediaDetails(context, query.file).catch(undefinedIfMissing) : undefined;
  const shelf = await browseMedia(context, {
    folder: parseId(query.folder),
    q: (query.q ?? "").replaceAll("\0", "").slice(0, 200).toWellFormed(),
    kind: KINDS.find((kind) => kind === query.kind),
    use: USES.find((use) => use === query.use),
    page: lenientPageNumber(query.page),
    limit: 48,
  });
  return { ...shelf, open, limits: { maxFileBytes, maxImageBytes, maxPixels, maxImageMemory } };
}

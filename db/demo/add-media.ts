import { type Context, reader, uploadMedia, writer } from "almanac-cms";
import { authors, banners, books, infoPages } from "../schema";
import type { AuthorIds } from "./add-authors";
import type { BookIds } from "./add-books";
import { BOOKS } from "./books";
import { silhouette, whaleAtSea, wrappedParcel } from "./pictures";

const WHALE: Partial<Record<string, string>> = {
  en: "A white whale’s tail before the setting sun",
  de: "Die Fluke eines weißen Wals vor der untergehenden Sonne",
  ja: "夕日を背にした白鯨の尾",
  ar: "ذيل حوت أبيض أمام شمس الغروب",
};

export async function addMedia(context: Context, bookIds: BookIds, authorIds: AuthorIds): Promise<void> {
  const upload = async (name: string, bytes: Buffer): Promise<{ id: number }> => ({
    id: (await uploadMedia(context, { name, bytes })).id,
  });

  const whale = await upload("whale-at-sea.svg", whaleAtSea());
  // Each language has the picture with a description of its own.
  for (const { id, version, locale } of await writer(context, books).rows(bookIds.mobyDick)) {
    if (version !== context.config.firstVersion) continue;
    const coverImage = { ...whale, focus: { x: 0.633, y: 0.4 }, alt: WHALE[locale.slice(0, 2)] };
    await writer(context, books).update({ id, version, locale, values: { coverImage } });
  }

  const portrait = await upload("silhouette.svg", silhouette());
  await writer(context, authors).update({ id: authorIds.melville, values: { portrait } });

  const image = await upload("parcel.svg", wrappedParcel());
  for (const { id } of (await reader(context, banners).list()).items)
    await writer(context, banners).update({ id, values: { image } });

  const titles = Object.values(BOOKS)
    .slice(0, 10)
    .map(({ title }) => `${title}\n`);
  const download = await upload("Reading list.txt", Buffer.from(titles.join("")));
  for (const { id, locale } of (await reader(context, infoPages).list()).items)
    await writer(context, infoPages).update({ id, locale, values: { download } });
}

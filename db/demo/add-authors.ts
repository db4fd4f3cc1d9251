import { type Context, writer } from "almanac-cms";
import { authors } from "../schema";
import { type AuthorKey, AUTHORS } from "./authors";
import { instantOf } from "./moment";
import { LAUNCH } from "./special-cases";
import { TRANSLATIONS } from "./translations";

export type AuthorIds = Record<AuthorKey, number>;

export async function addAuthors(context: Context): Promise<AuthorIds> {
  const write = writer(context, authors);
  const ids = {} as AuthorIds;
  for (const key of Object.keys(AUTHORS) as AuthorKey[]) {
    const scheduledStartAt = key === LAUNCH.author ? instantOf(context, LAUNCH.start) : null;
    const { id } = await write.create({ values: { ...AUTHORS[key], publishReady: true, scheduledStartAt } });
    for (const translation of TRANSLATIONS) {
      const author = translation.authors[key];
      if (!author) continue;
      const values = { ...author, ownFields: translation.ownsTexts ? ["name", "biography"] : [], publishReady: true };
      await write.localize({ id, locale: translation.locale, values });
    }
    ids[key] = id;
  }
  return ids;
}

import { and, desc, eq, or, sql } from "drizzle-orm";
import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { requireRight } from "../../model/access/context";
import { containing, folded } from "../../model/localization/fold";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { parseId } from "../../schema/row";
import { itemOf, type MediaRecord, noSuchFile } from "./record";
import { type MediaUse, seenUses } from "./uses";

export interface MediaQuery extends Paging {
  /** Words that the name must contain. */
  q?: string;
  accept?: readonly string[];
}

export interface MediaDetails extends MediaItem {
  uses: MediaUse[];
  hasMoreUses: boolean;
}

// A plus that was not escaped, as in image/svg+xml, arrives as a space.
const mediaType = textSchema(200).overwrite((type) => type.replaceAll(" ", "+"));

export const querySchema = z.object({
  q: textSchema(200).default("").describe("Words that the name must contain."),
  accept: z.array(mediaType).max(50).default([]).describe("Only these media types, such as `image/*`."),
});

/** The newest first. */
export async function listMedia(context: Context, query: MediaQuery = {}): Promise<Page<MediaItem>> {
  requireRight(context, "read");
  const { q, accept } = parseInput(querySchema, query);
  const named = q
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => sql`${folded(media.name)} like ${containing(word)}`);
  const typed = accept.map((type) =>
    type.endsWith("/*") ? sql`starts_with(${media.type}, ${type.slice(0, -1)})` : eq(media.type, type),
  );
  return fetchPage(query, async ({ limit, offset }) => {
    const found = await context.db
      .select()
      .from(media)
      .where(and(...named, or(...typed)))
      .orderBy(desc(media.id))
      .limit(limit)
      .offset(offset);
    return found.map(itemOf);
  });
}

export async function requireRecord({ db }: Context, id: number | string | undefined): Promise<MediaRecord> {
  const known = parseId(String(id));
  const [record] = known ? await db.select().from(media).where(eq(media.id, known)) : [];
  if (!record) throw noSuchFile(id);
  return record;
}

export async function mediaDetails(context: Context, id: number | string): Promise<MediaDetails> {
  requireRight(context, "read");
  const record = await requireRecord(context, id);
  return { ...itemOf(record), ...(await seenUses(context, record.key)) };
}

import { and, desc, eq, isNull, not, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { requireRight } from "../../model/access/context";
import { flag, reference, text } from "../../model/contracts/schemas";
import { containing, folded } from "../../model/localization/fold";
import { textSchema } from "../../model/resources/value-schemas";
import type { Context } from "../../model/types";
import type { MediaItem } from "../../schema/media/value";
import { media } from "../../schema/media-tables";
import { MAX_INTEGER, parseId } from "../../schema/row";
import { anyOf } from "../../store/database/any-of";
import { type Kind, KINDS, TYPES_OF_KIND, type Use, USES } from "./filters";
import { withAllInside } from "./folder-tree";
import { listFolders, requireFolder } from "./folders";
import { isHeld } from "./held-keys";
import { itemOf, type MediaRecord, noSuchFile } from "./record";
import { isNoneOf, unseenUploads } from "./unseen";
import { type MediaUse, seenUses } from "./uses";

export interface MediaQuery extends Paging {
  /** Words that the name must contain. */
  q?: string;
  accept?: readonly string[];
  kind?: Kind;
  use?: Use;
  /** Only the files in this folder, or at the `TOP`. */
  folderId?: number;
  /** With those in the folders inside it. */
  deep?: boolean;
}

/** Stands for the top of the library where `null` cannot, as in an address. */
export const TOP = 0;

export const placeSchema = reference.extend({ field: text, place: z.enum(["row", "draft", "trash"]) });

export interface MediaDetails extends MediaItem {
  uses: MediaUse[];
  hasMoreUses: boolean;
}

// A plus that was not escaped, as in image/svg+xml, arrives as a space.
const mediaType = textSchema(200).overwrite((type) => type.replaceAll(" ", "+"));

const NOT_AN_ID = say("This must be an id.");
const oneOf = (choices: readonly string[]): Said =>
  say("This must be one of {choices}.", { choices: choices.join(", ") });

export const querySchema = z.object({
  q: textSchema(200).default("").describe("Words that the name must contain."),
  accept: z.array(mediaType).max(50).default([]).describe("Only these media types, such as `image/*`."),
  kind: z.enum(KINDS, oneOf(KINDS)).optional().describe("Only files of this kind."),
  use: z.enum(USES, oneOf(USES)).optional().describe("Whether a row, a draft or something in the trash holds it."),
  folderId: z
    .int(NOT_AN_ID)
    .min(TOP, NOT_AN_ID)
    .max(MAX_INTEGER, NOT_AN_ID)
    .optional()
    .describe("Only the files in this folder. 0 gives those that are in none."),
  deep: flag.optional().describe("With the files in the folders inside that one."),
});

function isOfKind(kind: Kind): SQL {
  if (kind !== "other") return sql`${media.type} ~ ${TYPES_OF_KIND[kind]}`;
  return sql`${media.type} !~ ${Object.values(TYPES_OF_KIND).join("|")}`;
}

async function isInFolder(context: Context, id: number | undefined, deep = false): Promise<SQL | undefined> {
  if (!id) return id === TOP && !deep ? isNull(media.folderId) : undefined;
  const folders = await listFolders(context, []);
  requireFolder(folders, id);
  return anyOf(media.folderId, deep ? withAllInside(folders, id) : [id]);
}

/** The newest first. */
export async function listMedia(context: Context, query: MediaQuery = {}): Promise<Page<MediaItem>> {
  requireRight(context, "read");
  return listMediaWithout(context, await unseenUploads(context), query);
}

export async function listMediaWithout(
  context: Context,
  unseen: readonly number[],
  query: MediaQuery,
): Promise<Page<MediaItem>> {
  const { q, accept, kind, use, folderId, deep } = parseInput(querySchema, query);
  const named = q
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => sql`${folded(media.name)} like ${containing(word)}`);
  const typed = accept.map((type) =>
    type.endsWith("/*") ? sql`starts_with(${media.type}, ${type.slice(0, -1)})` : eq(media.type, type),
  );
  const inUse = use && isHeld(context, ["content"]);
  const narrowed = [
    isNoneOf(unseen),
    kind && isOfKind(kind),
    inUse && (use === "used" ? inUse : not(inUse)),
    await isInFolder(context, folderId, deep),
  ];
  return fetchPage(query, async ({ limit, offset }) => {
    const found = await context.db
      .select()
      .from(media)
      .where(and(...named, or(...typed), ...narrowed))
      .orderBy(desc(media.id))
      .limit(limit)
      .offset(offset);
    return found.map(itemOf);
  });
}

/** One that is kept from the actor is as one that does not exist. */
export async function requireRecord(context: Context, id: number | string | undefined): Promise<MediaRecord> {
  const known = parseId(String(id));
  const [record] = known ? await context.db.select().from(media).where(eq(media.id, known)) : [];
  if (!record || (await unseenUploads(context, [record.id])).length > 0) throw noSuchFile(id);
  return record;
}

export async function mediaDetails(context: Context, id: number | string): Promise<MediaDetails> {
  requireRight(context, "read");
  const record = await requireRecord(context, id);
  return { ...itemOf(record), ...(await seenUses(context, record.key)) };
}

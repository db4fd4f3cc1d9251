import { createHmac, timingSafeEqual } from "node:crypto";
import { and, desc, eq, getTableName, isNull } from "drizzle-orm";
import { z } from "zod";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { onFrontEnd } from "../../base/network/front-ends";
import { SERVICE_ROOT, withBase } from "../../base/network/mount-paths";
import { recordRevisions } from "../../content/history/record-revisions";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { only } from "../../content/writes/store-rows";
import { inTransaction } from "../../content/writes/with-record";
import { requireSharePreviews } from "../../model/access/seen";
import { instantSchema, nameSchema } from "../../model/resources/value-schemas";
import type { Context, Engine } from "../../model/types";
import { parseId } from "../../schema/row";
import { previewLinks } from "../../schema/system-tables";
import { previewSchema } from "./preview";

export type PreviewLink = typeof previewLinks.$inferSelect;

const MAX_DAYS = 90;
const DAYS = say("This must be from 1 to {max} days.", { max: MAX_DAYS });
const NOT_A_PATH = say("This must be a path on the site, such as /en-US.");

export const sitePathSchema = z
  .string()
  .max(2000)
  .regex(/^\/(?![/\\])[!-~]*$/, NOT_A_PATH);

export const linkSchema = previewSchema.extend({
  at: instantSchema,
  name: nameSchema(100),
  path: z
    .string()
    .max(2000)
    .regex(/^(\/(?![/\\])|https?:\/\/)[!-~]*$/, NOT_A_PATH),
  days: z.int(DAYS).min(1, DAYS).max(MAX_DAYS, DAYS),
});

export type PreviewLinkInput = Omit<z.input<typeof linkSchema>, "at"> & { at: Date };

/** The signature covers all that the link grants, so that editing its row in the database ends it too. */
function tokenOf({ id, at, ignoreReady, includeDrafts, expiresAt, createdAt }: PreviewLink, secret: string): string {
  const grant = JSON.stringify(["preview-link", id, at, ignoreReady, includeDrafts, expiresAt, createdAt]);
  return `${id}-${createHmac("sha256", secret).update(grant).digest("base64url")}`;
}

export const linkPath = (link: PreviewLink, secret: string): string =>
  withBase(`${SERVICE_ROOT}/preview/${tokenOf(link, secret)}`);

export const isWorking = ({ revokedAt, expiresAt }: PreviewLink, now: Date): boolean => !revokedAt && now < expiresAt;

/** The link that a token stands for, while it has neither expired nor been revoked. */
export async function linkOfToken(
  { db, now }: Engine,
  token: string,
  secret: string,
): Promise<PreviewLink | undefined> {
  const id = parseId(token.split("-")[0]);
  const [link] = id ? await db.select().from(previewLinks).where(eq(previewLinks.id, id)) : [];
  if (!link || !isWorking(link, now())) return undefined;
  const [given, expected] = [Buffer.from(token), Buffer.from(tokenOf(link, secret))];
  return given.length === expected.length && timingSafeEqual(given, expected) ? link : undefined;
}

export function createPreviewLink(context: Context, input: PreviewLinkInput): Promise<PreviewLink> {
  return inTransaction(context, async (tx) => {
    requireSharePreviews(tx);
    const { days, ...grant } = parseInput(linkSchema, input);
    if (!grant.path.startsWith("/") && !onFrontEnd(tx.config, grant.path)) throw invalidField("path", NOT_A_PATH);
    const expiresAt = new Date(tx.now().getTime() + days * 86_400_000);
    const link = only(
      await tx.db
        .insert(previewLinks)
        .values({ ...grant, expiresAt, createdBy: tx.actor.name, createdAt: tx.now() })
        .returning(),
    );
    await recordRevisions(tx, getTableName(previewLinks), "create", [{ ...link, revision: 1 }]);
    return link;
  });
}

export function revokePreviewLink(context: Context, input: { id: number }): Promise<void> {
  return inTransaction(context, async (tx) => {
    requireSharePreviews(tx);
    const isOpen = and(eq(previewLinks.id, parseId(String(input.id)) ?? 0), isNull(previewLinks.revokedAt));
    const [link] = await tx.db.update(previewLinks).set({ revokedAt: tx.now() }).where(isOpen).returning();
    if (!link) throw new AlmanacError("not-found", say("There is no such link, or it has been revoked already."));
    await recordRevisions(tx, getTableName(previewLinks), "delete", [{ ...link, revision: 2 }]);
  });
}

export async function listPreviewLinks(context: Context, paging: Paging = {}): Promise<Page<PreviewLink>> {
  requireSharePreviews(context);
  const query = context.db.select().from(previewLinks).orderBy(desc(previewLinks.id));
  return fetchPage(paging, async ({ limit, offset }) => await query.limit(limit).offset(offset));
}

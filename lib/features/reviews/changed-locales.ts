import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { Context } from "../../model/types";
import { reviewItems, reviews } from "../../schema/review-tables";
import { stepTo } from "./review";
import { moveReview } from "./steps";

const touches = (locale: string): SQL =>
  sql`exists (select from unnest(${reviews.scopes}) as scope where scope like ${`% ${locale}`})`;

export async function renameInReviews({ db }: Context, from: string, to: string): Promise<void> {
  const scopes = sql`array(select distinct regexp_replace(scope, ${` ${from}$`}, ${` ${to}`})
    from unnest(${reviews.scopes}) as scope)`;
  await db.update(reviews).set({ scopes }).where(touches(from));
  await db.update(reviews).set({ eventLocale: to }).where(eq(reviews.eventLocale, from));
  await db.update(reviewItems).set({ locale: to }).where(eq(reviewItems.locale, from));
}

/** Nobody could see or decide a review that touches a locale which the site does not have. */
export async function withdrawReviewsIn(tx: Context, locale: string): Promise<void> {
  const undecided = await tx.db
    .select()
    .from(reviews)
    .where(and(inArray(reviews.state, ["open", "changes-requested"]), touches(locale)));
  for (const review of undecided) await moveReview(tx, review, stepTo(tx, "withdrawn", ""));
}

// Who has a record's form open. It lies in the database, which every instance shares, and nothing ever waits for it.
import { and, desc, eq, gt, isNull, lt, ne } from "drizzle-orm";
import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { recordRows } from "../../content/reads/record-rows";
import { userIdOf } from "../../model/access/context";
import { canViewLocale } from "../../model/access/locale-rights";
import { byId, locale } from "../../model/contracts/schemas";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema, textSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { users } from "../../schema/access-tables";
import { openForms } from "../../schema/presence-tables";
import type { Row } from "../../schema/row";

/** A form reports every 15 seconds while it is in sight, so one report may get lost. */
const PRESENT_MS = 40_000;
/** Edits in a tab that has fallen silent may still be saved. */
const AWAY_MS = 600_000;

export const reportSchema = byId.extend({
  form: textSchema(40),
  turn: idSchema,
  rowId: z.int(),
  locale,
  state: z.enum(["viewing", "editing", "closed"]),
});
export type Report = z.output<typeof reportSchema>;

export interface Colleague {
  id: string;
  name: string;
  /** Each version and locale that they have open, those with edits first. `away` is edits in a tab out of sight. */
  places: { version?: string; locale?: string; state: (typeof STATES)[number] }[];
}

const STATES = ["editing", "away", "viewing"] as const;

async function othersAt(context: Context, { tableName }: Resource, id: number, rows: Row[]): Promise<Colleague[]> {
  const now = context.now().getTime();
  const found = await context.db
    .select({ form: openForms, name: users.name })
    .from(openForms)
    .innerJoin(users, and(eq(users.id, openForms.userId), isNull(users.disabledAt)))
    .where(
      and(
        eq(openForms.tableName, tableName),
        eq(openForms.recordId, id),
        ne(openForms.userId, userIdOf(context.actor) ?? ""),
        ne(openForms.state, "closed"),
        gt(openForms.seenAt, new Date(now - AWAY_MS)),
      ),
    )
    .orderBy(users.name, desc(openForms.seenAt));
  const seen = found.flatMap(({ form, name }) => {
    const row = rows.find(({ rowId }) => rowId === form.rowId);
    const isSilent = form.seenAt.getTime() <= now - PRESENT_MS;
    const locale = form.locale ?? undefined;
    if (!row || !canViewLocale(context, locale) || (isSilent && form.state !== "editing")) return [];
    const state = (isSilent ? "away" : form.state) as (typeof STATES)[number];
    return { id: form.userId, name, place: { version: row.version, locale, state } };
  });
  seen.sort((a, b) => STATES.indexOf(a.place.state) - STATES.indexOf(b.place.state));
  return [...groupBy(seen, (one) => one.id).values()].map((forms) => {
    const byPlace = groupBy(forms, ({ place }) => `${place.locale} ${place.version}`);
    return { id: forms[0].id, name: forms[0].name, places: [...byPlace.values()].map(([first]) => first.place) };
  });
}

/** Notes what the actor's form is doing, and gives the others who have the record open where the actor may see it. */
export async function reportPresence(context: Context, resource: Resource, report: Report): Promise<Colleague[]> {
  const { db, config } = context;
  const { id, form, turn, rowId, state } = report;
  const rows = await recordRows(context, resource, id);
  const [userId, seenAt] = [userIdOf(context.actor), context.now()];
  const locale = resource.traits.locale ? resolveLocale(config, report.locale) : null;
  // A browser that crashes says nothing, so each form that opens tidies up.
  if (turn === 1) await db.delete(openForms).where(lt(openForms.seenAt, new Date(seenAt.getTime() - AWAY_MS)));
  if (userId) {
    const said = { tableName: resource.tableName, recordId: id, rowId, locale, state, turn, seenAt };
    await db
      .insert(openForms)
      .values({ id: form, userId, ...said })
      .onConflictDoUpdate({ target: [openForms.id, openForms.userId], set: said, setWhere: lt(openForms.turn, turn) });
  }
  return state === "closed" ? [] : othersAt(context, resource, id, rows);
}

import { and, countDistinct, desc, eq, getTableName, inArray, max, min, or, type SQL, sql } from "drizzle-orm";
import { can } from "../../model/access/context";
import { viewableLocales, viewsAllLocales } from "../../model/access/locale-rights";
import { canSharePreviews, seenResources } from "../../model/access/seen";
import { findResourceOfTable } from "../../model/config/find-resource";
import { titleOf } from "../../model/resources/fields-of";
import type { Action } from "../../model/resources/write-action";
import type { Context } from "../../model/types";
import { apiTokens, users } from "../../schema/access-tables";
import { drafts, events, previewLinks, revisions } from "../../schema/system-tables";
import { webhookEndpoints } from "../../schema/webhook-tables";
import { anyOf } from "../../store/database/any-of";
import { EMERGENCIES } from "../approval/require-approval";
import { fetchPage, type Page, type Paging } from "../reads/paging";

/** What one person did at one instant to one table, however many rows that touched. */
export interface Activity {
  id: number;
  at: Date;
  actorName: string;
  action: Action;
  subject: "rows" | "event" | "draft" | "preview-link" | "user" | "token" | "webhook" | "emergency";
  /** Why an approval was skipped. */
  reason?: string;
  /** How many records, or events, drafts or links. */
  count: number;
  locales: string[];
  /** The first of them, as it was then. `resource` is missing if it is no row, or its table is not registered. */
  first: { resource?: string; id: number; title: string; version?: string; locale?: string };
}

const SUBJECTS: Partial<Record<string, Activity["subject"]>> = {
  [getTableName(events)]: "event",
  [getTableName(drafts)]: "draft",
  [EMERGENCIES]: "emergency",
  [getTableName(previewLinks)]: "preview-link",
  [getTableName(users)]: "user",
  [getTableName(apiTokens)]: "token",
  [getTableName(webhookEndpoints)]: "webhook",
};

function isSeen(context: Context): SQL | undefined {
  const { tableName, state } = revisions;
  const resources = seenResources(context);
  const others = [
    events,
    ...(canSharePreviews(context) ? [previewLinks] : []),
    ...(can(context, "manage-users") ? [users, apiTokens, webhookEndpoints] : []),
  ];
  const namesSeenRow = and(
    anyOf(tableName, [getTableName(drafts), EMERGENCIES]),
    anyOf(sql`coalesce(${state} -> 'row' ->> 'resource', '')`, ["", ...resources.map(({ name }) => name)]),
  );
  return and(
    or(
      anyOf(tableName, [
        ...resources.map((resource) => resource.tableName),
        ...others.map((table) => getTableName(table)),
      ]),
      namesSeenRow,
    ),
    viewsAllLocales(context)
      ? undefined
      : anyOf(sql`coalesce(${state} ->> 'locale', ${context.config.globalLocale})`, viewableLocales(context)),
  );
}

/** The site's log, newest first. */
export async function listActivity(
  context: Context,
  options: Paging & { tableName?: string } = {},
): Promise<Page<Activity>> {
  const { db, config } = context;
  const { createdAt, actorId, actorName, tableName, action, id, recordId, state } = revisions;
  const groups = db
    .select({
      id: min(id),
      count: countDistinct(recordId),
      locales: sql<(string | null)[]>`array_agg(distinct ${state} ->> 'locale')`,
    })
    .from(revisions)
    .where(and(isSeen(context), options.tableName ? eq(tableName, options.tableName) : undefined))
    .groupBy(createdAt, actorId, actorName, tableName, action)
    .orderBy(desc(createdAt), desc(max(id)));

  return fetchPage(options, async ({ limit, offset }) => {
    const found = await groups.limit(limit).offset(offset);
    const firsts = await db
      .select()
      .from(revisions)
      .where(
        inArray(
          id,
          found.map((group) => group.id ?? 0),
        ),
      );
    return found.flatMap((group) => {
      const entry = firsts.find((first) => first.id === group.id);
      if (!entry) return [];
      const resource = findResourceOfTable(config, entry.tableName);
      const { name, version, locale, row, reason } = entry.state as {
        name?: string;
        version?: string;
        locale?: string;
        row?: Activity["first"];
        reason?: string;
      };
      const title = resource ? titleOf(resource, entry.state) : (name ?? entry.tableName);
      const subject = SUBJECTS[entry.tableName] ?? "rows";
      return {
        id: entry.id,
        at: entry.createdAt,
        actorName: entry.actorName,
        action: entry.action as Action,
        subject,
        reason: subject === "emergency" ? reason : undefined,
        count: group.count,
        locales: config.locales.filter((code) => group.locales.includes(code)),
        first: (subject !== "rows" && row) || { resource: resource?.name, id: entry.recordId, title, version, locale },
      };
    });
  });
}

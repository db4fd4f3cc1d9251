import { groupBy, unique } from "../../base/collections/group-by";
import { log } from "../../base/logging/log";
import type { PathOf } from "../../content/addresses/site-paths";
import type { RowState } from "../../content/outbox/row-state";
import type { Resource } from "../../model/types";
import type { webhookDeliveries } from "../../schema/webhook-tables";
import type { EventType } from "../../schema/webhooks/vocabulary";
import type { Happening, LocaleChange } from "./replay-record";

export type Payload = Pick<typeof webhookDeliveries.$inferInsert, "type" | "resource" | "size" | "body" | "isUrgent">;

export type RecordHappening = Happening & { id: number };

const RECORDS_PER_DELIVERY = 200;

export const bodyOf = (type: EventType, at: Date, data: object): string =>
  JSON.stringify({ type, timestamp: at.toISOString(), data });

/** `sitePath` is the site's own code. If it fails for one record, that must not hold up all webhooks for good. */
function safely(
  resource: Resource,
  row: RowState | undefined,
  pathOf: (row: RowState) => string | undefined,
): string[] {
  try {
    const path = row && pathOf(row);
    return path ? [path] : [];
  } catch (error) {
    log.error({ err: error, resource: resource.name, id: row?.id }, "sitePath failed for a webhook.");
    return [];
  }
}

function describeLocale(
  resource: Resource,
  { locale, before, after }: LocaleChange,
  pathOf: PathOf,
  at: number,
): object {
  return {
    locale,
    live: after !== undefined,
    version: after?.version,
    formerVersion: before?.version === after?.version ? undefined : before?.version,
    paths: unique([after, before].flatMap((row) => safely(resource, row, (live) => pathOf(live, locale, at)))),
  };
}

/** Puts happenings of one type and cause together, oldest first. */
export function recordPayloads(resource: Resource, happenings: readonly RecordHappening[], pathOf: PathOf): Payload[] {
  const alike = groupBy(
    happenings.toSorted((a, b) => a.at - b.at),
    ({ type, cause }) => `${type} ${cause}`,
  );
  return [...alike.values()].flatMap((group) => {
    const [{ type, cause }] = group;
    return Array.from({ length: Math.ceil(group.length / RECORDS_PER_DELIVERY) }, (_, n) => {
      const batch = group.slice(n * RECORDS_PER_DELIVERY, (n + 1) * RECORDS_PER_DELIVERY);
      const records = batch.map(({ id, at, locales }) => ({
        id,
        at: new Date(at),
        locales: locales.map((change) => describeLocale(resource, change, pathOf, at)),
      }));
      const latest = new Date(Math.max(...batch.map(({ at }) => at)));
      const body = bodyOf(type, latest, { resource: resource.name, cause, records });
      return { type, resource: resource.name, size: records.length, body, isUrgent: cause === "schedule" };
    });
  });
}

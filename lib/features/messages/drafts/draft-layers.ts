import { isNotNull } from "drizzle-orm";
import { groupBy } from "../../../base/collections/group-by";
import { setIn } from "../../../formats/messages/backends/backend";
import type { Engine, EventCatalogs } from "../../../model/types";
import { messageDrafts } from "../../../schema/message-tables";
import { EVENT_WINDOW, pickValues } from "../../../schema/row";
import { events } from "../../../schema/system-tables";
import { anyOf } from "../../../store/database/any-of";
import { hashKey } from "../backends/database";
import { readMessageDrafts } from "./read-drafts";

/** All drafts as layers for a preview. Those of everyday texts are one layer with no dates, under every event's. */
export async function draftLayers(engine: Pick<Engine, "db">): Promise<EventCatalogs[]> {
  const byEvent = groupBy(
    await readMessageDrafts(engine, isNotNull(messageDrafts.value)),
    ({ eventId }) => eventId ?? 0,
  );
  const followed =
    byEvent.size > 0
      ? await engine.db
          .select()
          .from(events)
          .where(anyOf(events.id, [...byEvent.keys()]))
      : [];
  return [...byEvent].map(([eventId, drafts]) => {
    const catalogs = new Map<string, Map<string, string>>();
    for (const { locale, key, value } of drafts) setIn(catalogs, locale, key, value ?? "");
    const name = `drafts ${hashKey(drafts.map(({ id, revision }) => `${id}.${revision}`).join())}`;
    return { ...pickValues(followed.find(({ id }) => id === eventId) ?? {}, EVENT_WINDOW), name, eventId, catalogs };
  });
}

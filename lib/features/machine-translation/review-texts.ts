import { groupBy, unique } from "../../base/collections/group-by";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { requireResource } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import type { TextPlace } from "../../schema/translation-run-tables";
import { messageDraftsIn } from "../messages/drafts/read-drafts";
import { requestReview } from "../reviews/request-review";
import { isOfField, keyOf } from "./work/work";

/** Asks for one review of the rows and drafts that hold some texts, but for those that are gone. Gives its id. */
export async function reviewTexts(context: Context, locale: string, places: readonly TextPlace[]): Promise<number> {
  const rows = [];
  for (const [resource, own] of groupBy(places.filter(isOfField), (place) => place.resource)) {
    const ids = unique(own.map(({ id }) => id));
    const records = await rowsOfRecords(context, requireResource(context.config, resource), ids);
    for (const [{ id, version }] of groupBy(own, (place) => `${place.id} ${place.version}`).values())
      if (records.get(id)?.some((row) => row.version === version && row.locale === locale))
        rows.push({ resource, id, version, locale });
  }
  const wanted = new Set(places.map(keyOf));
  const drafts = (await messageDraftsIn(context, locale)).map(({ key, eventId }) => ({
    key,
    eventId: eventId ?? undefined,
    locale,
  }));
  const messages = drafts.filter((place) => wanted.has(keyOf(place)));
  return (await requestReview(context, { rows, messages })).id;
}

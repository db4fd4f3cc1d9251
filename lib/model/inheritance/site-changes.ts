import type { Row } from "../../schema/row";
import { allMarkets, type MarketSettings } from "../localization/markets";
import { edgesOf, liveRow } from "../publishing/live-rule";
import type { Resource } from "../types";
import { changedFields } from "./ownership";

/** From an instant on, a market gets a record otherwise with one set of rows than with another. */
export interface SiteChange {
  locale: string;
  from: number;
  /** Empty if it gets the record with only one of the two. */
  fields: string[];
}

/** Every difference that some market would see, now or later, if a record had other rows. */
export function* siteChanges(
  settings: MarketSettings,
  resource: Pick<Resource, "fields">,
  before: readonly Row[],
  after: readonly Row[],
  now: number,
): Generator<SiteChange> {
  for (const market of allMarkets(settings)) {
    for (const from of [now, ...edgesOf([...before, ...after], market).filter((edge) => edge > now)]) {
      const [was, is] = [liveRow(before, market, from), liveRow(after, market, from)];
      if (was === is) continue;
      const fields = was && is ? changedFields(resource, was, is) : [];
      if (fields.length > 0 || !was || !is) yield { locale: market.locale, from, fields };
    }
  }
}

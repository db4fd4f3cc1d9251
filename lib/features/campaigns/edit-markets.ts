import type { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { AlmanacError, invalidFields } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRecords } from "../../content/reads/record-rows";
import { naming, referenceTo } from "../../content/reads/row-reference";
import { syncedValues } from "../../content/writes/synced-fields";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { requireFieldRights } from "../../model/access/field-rights";
import { requireEditLocale, viewableRows } from "../../model/access/locale-rights";
import { seenValues } from "../../model/access/seen";
import { rowAddress, values } from "../../model/contracts/schemas";
import { withTied } from "../../model/inheritance/ownership";
import { resolveLocale } from "../../model/localization/locales";
import { type Market, marketOf } from "../../model/localization/markets";
import { findField } from "../../model/resources/fields-of";
import { checkFields } from "../../model/resources/validate";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { plansOf } from "./applied-recipes";
import { momentOf, type Part, plannedAt, withPlans } from "./part";
import { marketsOf, ownRowIn, presentValues, type Setting, steered } from "./steer";
import { type Edited, storeEdits } from "./store-edits";

/** `revision` is that of the market's own row, or null if it had none. */
export const marketChangeSchema = rowAddress.extend({ revision: idSchema.nullable(), values: values() });

type MarketChange = z.output<typeof marketChangeSchema>;

/** What a market is shown as getting: what its own row holds, else what reaches it. */
export function cellValues(
  { now }: Pick<Setting, "now">,
  rows: readonly Row[],
  part: Part,
  market: Market,
): Row | undefined {
  const own = ownRowIn(rows, part, market.locale);
  const planned = plannedAt(rows, part, market, momentOf(part, market, now));
  return own?.ownFields && planned ? { ...planned, ...pickValues(own, own.ownFields) } : (own ?? planned);
}

function checkedValues(tx: Context, setting: Setting, rows: readonly Row[], part: Part, change: MarketChange): Values {
  const { config, resource } = setting;
  const market = marketOf(config, resolveLocale(config, change.locale));
  requireEditLocale(tx, market.locale);
  const shown = cellValues(setting, rows, part, market);
  if (!shown || (ownRowIn(rows, part, market.locale)?.revision ?? null) !== change.revision)
    throw new AlmanacError("conflict", say("Someone else has changed this since you opened it."));
  const checked = checkFields(config, resource.fields, change.values, seenValues(tx, resource, shown));
  requireFieldRights(tx, resource, checked.values, shown);
  if (checked.issues.length > 0) throw invalidFields(checked.issues);
  return pickValues({ ...shown, ...checked.values }, withTied(resource, Object.keys(checked.values)));
}

/**
 * Sets what markets get during an event, all or none. One that has no row of its own gets a partial one. Those that fall
 * back on it follow, unless they were left out. An issue's `index` says which change it is about.
 */
export function editMarkets(
  context: Context,
  resource: Resource,
  { eventId, changes }: { eventId: number; changes: readonly MarketChange[] },
): Promise<number> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "edit", resource);
    const { config } = tx;
    const setting = { config, resource, now: tx.now().getTime() };
    const records = await requireRecords(tx, resource, unique(changes.map(({ id }) => id)));
    const [planned, plans] = [await withPlans(tx, resource, records), await plansOf(tx, resource, [eventId])];

    const edited: Edited[] = [];
    for (const [id, ofRecord] of groupBy(changes, (change) => change.id)) {
      const [stored = [], before = []] = [records.get(id), planned.get(id)];
      let after = before;
      for (const [version, own] of groupBy(ofRecord, (change) => change.version)) {
        const part = viewableRows(tx, before).find((row) => row.version === version && row.eventId === eventId);
        if (!part) throw new AlmanacError("conflict", say("Someone else has changed this since you opened it."));
        const given = new Map<string, Values>();
        for (const change of own) {
          const named = { ...referenceTo(resource, part), locale: change.locale };
          const wanted = await naming(named, changes.indexOf(change), () =>
            checkedValues(tx, setting, before, part, change),
          );
          const edit = resolveLocale(config, change.locale);
          for (const { locale } of marketsOf(setting)) {
            const reaching = locale === edit ? wanted : syncedValues(resource, wanted);
            if (Object.keys(reaching).length > 0) given.set(locale, { ...given.get(locale), ...reaching });
          }
        }
        const fields = own
          .flatMap((change) => Object.keys(change.values))
          .filter((name) => !findField(resource, name)?.synced);
        const kept = presentValues(setting, before, part, plans(part).leftOut, fields);
        after = steered(setting, after, part, { given, kept });
      }
      edited.push({ stored, before, after });
    }
    const indexOf = ({ id, locale }: Row): number =>
      changes.findIndex((change) => change.id === id && (change.locale ?? locale) === locale);
    return storeEdits(tx, resource, edited, { indexOf });
  });
}

import { rowsOfRecords } from "../content/reads/record-rows";
import { pairsOfRecords } from "../content/translation/pairs";
import { type RecordState, recordState } from "../content/translation/states";
import { seenResource, seenRows } from "../model/access/seen";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";

type ByLocale<Value> = Partial<Record<string, Value>>;

/**
 * A record's state in a locale is that of its most pressing version, which need not be the one that a list shows. For
 * each of the list's rows, this names that version in the locales where it is another.
 */
export async function versionsToOpen(
  context: Context,
  given: Resource,
  shown: readonly Row[],
  states: ReadonlyMap<number, ByLocale<RecordState>>,
): Promise<Map<number, ByLocale<string>>> {
  const resource = seenResource(context, given);
  const ids = shown.map(({ id }) => id);
  const [records, pairs] = await Promise.all([
    rowsOfRecords(context, resource, ids),
    pairsOfRecords(context.db, resource, ids),
  ]);
  const now = context.now().getTime();
  return new Map(
    shown.map(({ id, version: own }) => {
      const rows = seenRows(context, resource, records.get(id) ?? []);
      const record = { rows, pairs: pairs.get(id) ?? [] };
      const versions = Object.entries(states.get(id) ?? {}).flatMap(([locale, state]) => {
        const isInState = (version: string | undefined): boolean =>
          recordState(context.config, resource, record, { locale, version, now }) === state;
        return isInState(own) ? [] : [[locale, rows.find(({ version }) => isInState(version))?.version]];
      });
      return [id, Object.fromEntries(versions) as ByLocale<string>];
    }),
  );
}

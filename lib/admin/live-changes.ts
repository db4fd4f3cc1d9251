import { rowsOfRecords } from "../content/reads/record-rows";
import { ownsSyncedFields } from "../content/writes/synced-fields";
import { type ActionInput, actionRows } from "../features/actions/run-action";
import { requireRight } from "../model/access/context";
import { viewableLocales } from "../model/access/locale-rights";
import { seenRows } from "../model/access/seen";
import { marketOf } from "../model/localization/markets";
import { liveStack } from "../model/publishing/live-rule";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";

/**
 * Whether visitors would see a change to a row at once, in a locale that the actor may see. `rows` are its record's.
 * A change to a synced field also reaches the other locales of the row's version.
 */
export function changeIsLive(
  context: Context,
  row: Row,
  rows: readonly Row[],
  { mayBeSynced }: { mayBeSynced: boolean },
): boolean {
  const { config } = context;
  const versionRows = rows.filter(({ version }) => version === row.version);
  const reachesAll = mayBeSynced && ownsSyncedFields(config, row.locale, versionRows);
  return viewableLocales(context).some((locale) => {
    const stack = liveStack(rows, marketOf(config, locale), context.now().getTime());
    return stack.some((live) => live.version === row.version && (reachesAll || live.locale === row.locale));
  });
}

/** Of the rows that an action would be given, how many are live. An action is not run for this: it may send mail. */
export async function countLiveTargets(
  context: Context,
  resource: Resource,
  target: Omit<ActionInput, "args">,
): Promise<number> {
  requireRight(context, "read", resource);
  const mayBeSynced = resource.fields.some(({ synced }) => synced);
  let count = 0;
  for await (const rows of actionRows(context, resource, target)) {
    const records = await rowsOfRecords(
      context,
      resource,
      rows.map(({ id }) => id),
    );
    count += rows.filter((row) =>
      changeIsLive(context, row, seenRows(context, resource, records.get(row.id) ?? []), { mayBeSynced }),
    ).length;
  }
  return count;
}

import { changedFields } from "../../../model/inheritance/ownership";
import { marketOf } from "../../../model/localization/markets";
import { isReleased } from "../../../model/publishing/held";
import { endOf, holdsAt, liveRow, startOf } from "../../../model/publishing/live-rule";
import type { Engine, Resource } from "../../../model/types";
import { pickValues, type Row, type Values } from "../../../schema/row";

export interface Effect {
  /** What visitors get without the approval, and with it. Either is empty where they get nothing. */
  from: Values;
  to: Values;
  /** They get `from` in another language. */
  isTranslation: boolean;
}

interface Reviewed {
  row: Row;
  after: Row;
  /** The record's rows, and the same once the whole review is approved. */
  rows: readonly Row[];
  rowsAfter: readonly Row[];
}

/**
 * What approving a row means for its market, from the first instant at which it holds. A row that is not ready is held
 * against what is shown in its place, and one that is taken off against what then appears. What the row itself changes is
 * always among it, even where nobody sees that yet: it may be synced, or come to light later.
 */
export function effectOf(
  { config, now }: Engine,
  resource: Resource,
  { row, after, rows, rowsAfter }: Reviewed,
): Effect {
  const market = marketOf(config, after.locale);
  const isOver = isReleased(row) && endOf(after, market) <= now().getTime();
  const isOn = isReleased(after) && !after.withheld && !isOver;
  const at = Math.max(now().getTime(), startOf(isOn ? after : row, market));
  // A partial row is shown with what it would inherit from rows that are not ready, which visitors do not get.
  const among = (one: Row, all: readonly Row[]): Values =>
    one.ownFields ? { ...(liveRow(all, market, at) ?? one), ...pickValues(one, [...one.ownFields, "locale"]) } : one;

  const wasOn = isReleased(row) && !row.withheld && holdsAt(row, at, market);
  const was = wasOn ? among(row, rows) : liveRow(rows, market, at);
  const will = isOn ? among(after, rowsAfter) : liveRow(rowsAfter, market, at);
  const own = isOn ? [] : changedFields(resource, row, after);
  return {
    from: { ...was, ...pickValues(row, own) },
    to: { ...will, ...pickValues(after, own) },
    isTranslation: Boolean(was && will && was.locale !== will.locale),
  };
}

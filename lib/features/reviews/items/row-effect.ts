import { marketOf } from "../../../model/localization/markets";
import { isReleased } from "../../../model/publishing/held";
import { endOf, holdsAt, liveRow, startOf } from "../../../model/publishing/live-rule";
import type { Engine } from "../../../model/types";
import type { Row, Values } from "../../../schema/row";

export interface Effect {
  /** What visitors get without the approval, and with it. Either is empty where they get nothing. */
  from: Values;
  to: Values;
  /** They get `from` in another language. */
  isTranslation: boolean;
}

/**
 * What approving a row means for its market, from the first instant at which it holds. A row that is not ready is held
 * against what is shown in its place, and one that is taken off against what then appears.
 */
export function effectOf(
  { config, now }: Engine,
  { row, rows, after }: { row: Row; rows: readonly Row[]; after: Row },
): Effect {
  const market = marketOf(config, after.locale);
  const isOn = isReleased(after) && !after.withheld && endOf(after, market) > now().getTime();
  const at = Math.max(now().getTime(), startOf(isOn ? after : row, market));
  const was = isReleased(row) && !row.withheld && holdsAt(row, at, market) ? row : liveRow(rows, market, at);
  const others = rows.filter(({ rowId }) => rowId !== row.rowId);
  const to = isOn ? after : liveRow([...others, after], market, at);
  return { from: was ?? {}, to: to ?? {}, isTranslation: Boolean(was && to && was.locale !== to.locale) };
}

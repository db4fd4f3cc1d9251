import { groupBy } from "../../base/collections/group-by";
import { type FieldDiff, fieldDiffs } from "../../content/history/field-diffs";
import { valuesAtRevision } from "../../content/history/row-history";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { canEditRow } from "../../model/access/row-rights";
import { seenResource } from "../../model/access/seen";
import { owns } from "../../model/inheritance/merge";
import { endOf } from "../../model/publishing/live-rule";
import type { Field } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import { type Row, sameValue } from "../../schema/row";

export interface CarryTarget {
  version: string;
  /** The row to write to: the same locale, or for a synced field the one in which that is edited. */
  locale: string | undefined;
  field: string;
}

/** A row's last change, and the places in other versions that still hold what it replaced. */
export interface CarryOffer extends RowReference {
  revision: number;
  diffs: FieldDiff[];
  targets: CarryTarget[];
  /** A change to a version without dates is most likely a fix; one to a campaign is most likely meant for it alone. */
  isLikelyFix: boolean;
}

function rowFor({ config }: Context, field: Field, source: Row, versionRows: readonly Row[]): Row | undefined {
  if (!field.synced) return versionRows.find(({ locale }) => locale === source.locale);
  return versionRows.find(({ locale }) => locale === config.globalLocale) ?? versionRows[0];
}

/** `undefined` if there is nothing to offer. Versions that are over are left as they were. */
export async function carryOffer(
  context: Context,
  resource: Resource,
  row: Row,
  rows: readonly Row[],
): Promise<CarryOffer | undefined> {
  const fields = seenResource(context, resource).fields.filter(({ readOnly }) => !readOnly);
  const others = groupBy(
    rows.filter(({ version }) => version !== row.version),
    ({ version = "" }) => version,
  );
  const before = others.size > 0 ? await valuesAtRevision(context.db, resource, row, row.revision - 1) : undefined;
  if (!before) return undefined;

  const now = context.now().getTime();
  const changed = fields.filter(({ name }) => name in before && owns(row, name) && !sameValue(before[name], row[name]));
  const targets = changed.flatMap((field) =>
    [...others].flatMap(([version, versionRows]) => {
      const target = rowFor(context, field, row, versionRows);
      // A row that inherits the field has the change already.
      if (
        !target ||
        !owns(target, field.name) ||
        !sameValue(target[field.name], before[field.name]) ||
        !canEditRow(context, resource, target)
      )
        return [];
      const isCurrent = (field.synced ? versionRows : [target]).some((other) => endOf(other) > now);
      return isCurrent ? { version, locale: target.locale, field: field.name } : [];
    }),
  );
  if (targets.length === 0) return undefined;
  const offered = changed.filter(({ name }) => targets.some(({ field }) => field === name));
  const isLikelyFix = !row.scheduledStartAt && !row.scheduledEndAt && row.publishReady !== false;
  return {
    ...referenceTo(resource, row),
    revision: row.revision,
    diffs: fieldDiffs(offered, before, row),
    targets,
    isLikelyFix,
  };
}

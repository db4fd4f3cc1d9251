import { type FieldDiff, fieldDiff } from "../content/history/field-diffs";
import { recordRows } from "../content/reads/record-rows";
import { requireVersion } from "../content/writes/address";
import { seenResource } from "../model/access/seen";
import { nearestInChain } from "../model/publishing/live-rule";
import type { Status } from "../model/publishing/status";
import { editableFields } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import type { Row } from "../schema/row";
import { type RelatedTitles, titlesInDiffs } from "./related-titles";
import { leadingVersion, versionsView } from "./versions-view";

export interface ComparedSide {
  version: string;
  /** The locale of the row shown, which may be a fallback. */
  locale: string | undefined;
  status: Status | undefined;
}

export interface CompareView {
  id: number;
  title: string;
  locale: string;
  versions: string[];
  left: ComparedSide;
  right: ComparedSide;
  /** Every field, whether or not it differs. */
  diffs: FieldDiff[];
  titles: RelatedTitles;
}

/** With no names given: the leading version on the right, and on the left the oldest other one. */
export async function compareView(
  context: Context,
  resource: Resource,
  { id, locale, ...wanted }: { id: number; locale: string; left?: string; right?: string },
): Promise<CompareView> {
  const rows = await recordRows(context, resource, id);
  const { versions, market, title } = versionsView(context, resource, rows, locale);
  const names = versions.map(({ name }) => name);
  const rightName = wanted.right ?? leadingVersion(versions)?.name;
  const leftName = wanted.left ?? names.find((name) => name !== rightName) ?? rightName;

  function rowOf(name: string | undefined): Row {
    const versionRows = requireVersion(context.config, rows, name);
    return nearestInChain(versionRows, market.chain) ?? versionRows[0];
  }
  const sideOf = (row: Row): ComparedSide => ({
    version: row.version ?? context.config.firstVersion,
    locale: row.locale,
    status: versions.find(({ version }) => version === row.version)?.status,
  });
  const [left, right] = [rowOf(leftName), rowOf(rightName)];
  const diffs = editableFields(seenResource(context, resource)).map((field) =>
    fieldDiff(field, left[field.name], right[field.name]),
  );
  return {
    id,
    title,
    locale,
    versions: names,
    left: sideOf(left),
    right: sideOf(right),
    diffs,
    titles: await titlesInDiffs(context, resource, diffs, locale),
  };
}

import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { viewableRows } from "../../model/access/locale-rights";
import { mergeStack, owns } from "../../model/inheritance/merge";
import { changedFields, withTied } from "../../model/inheritance/ownership";
import { stackUnder } from "../../model/inheritance/shown-row";
import type { Context, Resource } from "../../model/types";
import { MAX_INTEGER, type Row, type Values } from "../../schema/row";
import { requireSeenRow, requireVersion, rowsOfVersion } from "./address";
import { addHeldRows, copyOf, parseVersionName, requireCreateRow, versionExists } from "./new-row";
import { only } from "./store-rows";
import { mayJoin, nameNotAvailable } from "./synced-fields";
import { withRecord } from "./with-record";

export interface CreateVersionInput {
  id: number;
  name: string;
  /** The version to copy. The default is the first version's name. */
  from?: string;
  /** Which of its locales to copy. The default is all that the actor sees. */
  locales?: readonly string[];
  /** Makes partial rows, which own only what their sources have otherwise than they would inherit it. */
  inherit?: boolean;
}

function partialCopy(tx: Context, resource: Resource, source: Row, rows: readonly Row[]): Values {
  const newest = { locale: source.locale, version: "", versionOrder: MAX_INTEGER };
  const under = stackUnder(tx.config, newest, rows, tx.now().getTime());
  const inherited = mergeStack(under);
  if (!inherited) return copyOf(resource, source);
  const differing = changedFields(resource, inherited, source).filter((name) => owns(source, name));
  const ownFields = under.includes(source) ? [] : withTied(resource, differing);
  return { ...copyOf(resource, source), ownFields, ...(under.some(({ withheld }) => withheld) && { withheld: false }) };
}

/** Copies a version under a new name. The copies have no window, and are held back from visitors. */
export function createVersion(context: Context, resource: Resource, input: CreateVersionInput): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const { config } = tx;
    const sources = input.locales
      ? [...new Set(input.locales.map((locale) => requireSeenRow(tx, rows, { version: input.from, locale })))]
      : requireVersion(config, viewableRows(tx, rows), input.from);
    const copies = sources.map((source) => ({
      locale: source.locale ?? config.globalLocale,
      values: input.inherit ? partialCopy(tx, resource, source, rows) : copyOf(resource, source),
    }));
    for (const { locale } of copies) requireCreateRow(tx, resource, locale);
    if (copies.length === 0) throw invalidField("locales", say("Choose at least one locale."));
    const name = parseVersionName(tx, resource, input.name ?? "", "name");
    const namesakes = rowsOfVersion(config, rows, name);
    if (viewableRows(tx, namesakes).length > 0) throw versionExists(name, "name");
    if (!mayJoin(tx, resource, namesakes, only(sources))) throw nameNotAvailable(name, "name");
    return addHeldRows(tx, resource, [{ id: input.id, rows, version: name, copies }]);
  });
}

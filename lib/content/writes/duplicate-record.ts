import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { requireRight } from "../../model/access/context";
import { viewableRows } from "../../model/access/locale-rights";
import { flag } from "../../model/contracts/schemas";
import { stackUnder } from "../../model/inheritance/shown-row";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { keepPlans } from "../drafts/plans";
import { copyPairs } from "../translation/pairs";
import { placement, requireVersion } from "./address";
import { holdBack } from "./hold-back";
import { copyOf, ownershipOf, requireCreateRow } from "./new-row";
import { insertRows, only } from "./store-rows";
import { freeUniqueValues } from "./unique-fields";
import { withRecord } from "./with-record";

export interface DuplicateInput {
  id: number;
  version?: string;
  /** Makes the copy live at once. A table that has no way to hold it back takes no duplicate without this. */
  publish?: boolean;
}

export const duplicateSchema = z.object({ publish: flag.optional().describe("Makes the copy live at once.") });

/** Makes a new record out of one version, in the locales that the actor sees. It has no window, and is held back. */
export function duplicateRecord(context: Context, resource: Resource, input: DuplicateInput): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    requireRight(tx, "create", resource);
    const { publish } = parseInput(duplicateSchema, input);
    if (publish) requireRight(tx, "publish", resource);
    const { firstVersion, globalLocale } = tx.config;
    const sources = requireVersion(tx.config, viewableRows(tx, rows), input.version);
    const freeValues = await freeUniqueValues(tx, resource, sources);
    // Partial rows stay so where their base comes along. A unique value that they inherit is then freed in the base.
    const hasBase = (row: Row): boolean => stackUnder(tx.config, row, sources, tx.now().getTime()).length > 0;
    const copies = sources.map((source): Values => {
      const locale = source.locale ?? globalLocale;
      requireCreateRow(tx, resource, locale);
      return {
        ...copyOf(resource, source),
        ...freeValues(source),
        ...(hasBase(source) && ownershipOf(source)),
        ...placement(resource, { version: firstVersion, versionOrder: 1, locale }),
      };
    });
    const holds = publish ? [] : holdBack(tx, resource, [], copies);
    const readiness = publish && resource.traits.visible && { publishReady: true };
    const stored = copies.map((copy, index) => ({ ...copy, ...readiness, ...holds[index] }));
    const first = only(await insertRows(tx, resource, stored.slice(0, 1)));
    await copyPairs(tx, resource, input.id, first.id);
    const others = stored.slice(1).map((copy) => ({ ...copy, id: first.id }));
    const written = [first, ...(await insertRows(tx, resource, others))];
    await keepPlans(tx, resource, written, copies, holds);
    return written;
  });
}

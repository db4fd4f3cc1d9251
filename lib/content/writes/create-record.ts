import { invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { resolveLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { isGuarded } from "../approval/require-approval";
import { keepPlans } from "../drafts/plans";
import { placement } from "./address";
import { holdBack } from "./hold-back";
import { contentOf, parseVersionName, requireCreateRow } from "./new-row";
import { prepareValues } from "./prepare-values";
import { insertRows, only } from "./store-rows";
import { inTransaction } from "./with-record";

interface Place {
  locale?: string;
  /** The name of the first version, where it is not the configured one. */
  version?: string;
}

export interface CreateRecordsInput extends Place {
  values: readonly Values[];
  /**
   * Where records must begin in the global locale and another is asked for: gives each a global row with the same
   * content, which is held back.
   */
  addGlobalRow?: boolean;
  onProgress?: (written: number) => void;
}

export function beginsInGlobalLocale(resource: Resource): boolean {
  return resource.traits.locale && !resource.createInAnyLocale;
}

/** A new record cannot wait for its approval by not being ready, in a table without readiness. */
function waitsUnseen(tx: Context, { needsApproval, traits }: Resource): boolean {
  return isGuarded(tx, needsApproval) && !traits.visible && (traits.schedule || traits.locale) && !tx.actor.emergency;
}

/** Creates records, all or none, and returns the row of each in the locale asked for, in order. */
export function createRecords(context: Context, resource: Resource, input: CreateRecordsInput): Promise<Row[]> {
  return inTransaction(context, async (tx) => {
    const { globalLocale } = tx.config;
    const locale = resolveLocale(tx.config, input.locale);
    const needsGlobalRow = beginsInGlobalLocale(resource) && locale !== globalLocale;
    requireRight(tx, "create", resource);
    for (const written of needsGlobalRow ? [globalLocale, locale] : [locale]) requireCreateRow(tx, resource, written);
    if (needsGlobalRow && !input.addGlobalRow) {
      throw invalidField(
        "locale",
        say("Records of {resource} are created in {globalLocale}, then localized.", {
          resource: resource.name,
          globalLocale,
        }),
      );
    }
    const version = parseVersionName(tx, resource, input.version);
    const changes = input.values.map((values) => ({ input: values, locale }));
    const prepared = await prepareValues(tx, resource, changes);

    const placed = (values: Values, inLocale: string): Values => ({
      ...values,
      ...placement(resource, { version, versionOrder: 1, locale: inLocale }),
    });
    const globalContent = needsGlobalRow
      ? prepared.map((values) => placed(contentOf(resource, values), globalLocale))
      : [];
    const holds = globalContent.flatMap((values) => holdBack(tx, resource, [], [values]));
    const held = globalContent.map((values, index) => ({ ...values, ...holds[index] }));
    const globalRows = await insertRows(tx, resource, held);
    await keepPlans(tx, resource, globalRows, globalContent, holds);
    // Defaults are taken from the global row: computed twice, a synced one could differ.
    const rows = prepared.map((values, index) => {
      const global = globalRows[index];
      return placed(global ? { ...contentOf(resource, global), ...values, id: global.id } : values, locale);
    });
    if (!waitsUnseen(tx, resource)) return insertRows(tx, resource, rows, input.onProgress);
    const waits = rows.flatMap((values) => holdBack(tx, resource, [], [values]));
    const stored = rows.map((values, index) => ({ ...values, ...waits[index] }));
    const written = await insertRows(tx, resource, stored, input.onProgress);
    await keepPlans(tx, resource, written, rows, waits);
    return written;
  });
}

export async function createRecord(
  context: Context,
  resource: Resource,
  input: Place & { values: Values },
): Promise<Row> {
  const { locale, version, values } = input;
  return only(await createRecords(context, resource, { locale, version, values: [values] }));
}

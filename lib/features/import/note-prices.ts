import { findField } from "../../model/resources/fields-of";
import type { Values } from "../../schema/row";
import type { Entry } from "./entries";
import type { Job } from "./job";

/** Notes a row in which a price or its currency is written, and which then has the one without the other. */
export function notePrices({ resource }: Job, entry: Entry, stored: Values, changed: Values): void {
  for (const { name, custom, config } of resource.fields) {
    const currency = custom === "money" && !config?.currency && findField(resource, String(config?.currencyField));
    if (!currency || !(name in changed || currency.name in changed)) continue;
    if ((stored[name] ?? null) !== null && !stored[currency.name]) entry.notes.add("noCurrency");
  }
}

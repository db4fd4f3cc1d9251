import { sameValue, type Values } from "../../schema/row";
import type { Resource } from "../types";
import { type Asker, fieldRefusal } from "./context";
import { seenResource, wholeResource } from "./seen";

/**
 * Refuses values for fields that the actor may not change. A read-only field may be sent back as it was. A hidden one
 * may not be sent at all, or the answer would tell a right guess from a wrong one.
 */
export function requireFieldRights(asker: Asker, resource: Resource, sent: Values, before: Values = {}): void {
  const seen = seenResource(asker, resource);
  for (const { name, defaultValue = null } of wholeResource(asker, resource).fields) {
    if (sent[name] === undefined) continue;
    const field = seen.fields.find((other) => other.name === name);
    const isUnchanged =
      sameValue(sent[name], name in before ? before[name] : defaultValue) ||
      (!(name in before) && String(sent[name]) === "");
    if (!field || (field.readOnly && !isUnchanged)) throw fieldRefusal(asker, resource, name);
  }
}

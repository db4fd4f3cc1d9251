// The one way in which a copy or a restored row is kept from visitors, whatever traits its table has.
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { can } from "../../model/access/context";
import { siteChanges } from "../../model/inheritance/site-changes";
import { marketOf } from "../../model/localization/markets";
import { HELD } from "../../model/publishing/held";
import { liveRow } from "../../model/publishing/live-rule";
import { namesOf } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";

export interface Holding {
  /** Leaves the rows as they are if they only repeat what visitors get anyway, and the actor may publish. */
  allowsRepeats?: boolean;
}

/** Whether some locale would get other content with the added rows than without, now or later. */
function changesSite(tx: Context, resource: Resource, present: readonly Row[], added: readonly Values[]): boolean {
  return !siteChanges(tx.config, resource, present, [...present, ...(added as Row[])], tx.now().getTime()).next().done;
}

/** What makes a row say what its locale gets without it: the same content, or nothing. */
function repeating({ config, now }: Context, resource: Resource, present: readonly Row[], row: Values): Values {
  const shown = liveRow(present, marketOf(config, (row as Row).locale), now().getTime());
  if (row.ownFields) {
    const owned = pickValues(shown ?? row, row.ownFields as string[]);
    return { ...owned, ownFields: [], ownItems: null, ...(resource.traits.locale && { withheld: false }) };
  }
  if (!shown) return resource.traits.locale ? { withheld: true } : {};
  return pickValues(shown, [...namesOf(resource.fields.filter(({ synced }) => !synced)), "withheld"]);
}

/**
 * For rows that are to join a record's present ones: what each must be stored with, so that visitors get the same as
 * before. It is the first means that the table has: not being ready, a window that is never open, or repeating what is
 * shown. Throws if none will do. `keepPlans` then puts what was displaced into drafts.
 */
export function holdBack(
  tx: Context,
  resource: Resource,
  present: readonly Row[],
  planned: readonly Values[],
  { allowsRepeats = false }: Holding = {},
): Values[] {
  const { visible, schedule } = resource.traits;
  if (visible) return planned.map(() => ({ publishReady: false }));
  const mayStay = !schedule || (allowsRepeats && can(tx, "publish", resource));
  if (mayStay && !changesSite(tx, resource, present, planned)) return planned.map(() => ({}));
  if (schedule) return planned.map(() => HELD);

  const holds = planned.map((row) => repeating(tx, resource, present, row));
  const stored = planned.map((row, index) => ({ ...row, ...holds[index] }));
  if (!changesSite(tx, resource, present, stored)) return holds;
  throw new AlmanacError(
    "conflict",
    say("This would be live at once, since {resource} has neither readiness nor dates. Nothing was changed.", {
      resource: resource.name,
    }),
  );
}

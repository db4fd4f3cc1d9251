import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { type Said, say } from "../../base/errors/say";
import { can, forbidden, requireRight } from "../../model/access/context";
import { nameSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { recordRevisions } from "../history/record-revisions";
import type { RowReference } from "../reads/row-reference";

/** What the activity log keeps them under. */
export const EMERGENCIES = "almanac_emergencies";

/** A row, or else the name of an event or a message. */
export type Unapproved = { row: RowReference } | { name: string; locale?: string };

export type Guarded = Pick<Context, "config" | "db" | "now" | "actor" | "isApproved" | "mayNotPublish" | "isRehearsal">;

const reasonSchema = z.object({ emergency: nameSchema(300) });

export const mayNotPublish = (): AlmanacError =>
  forbidden(
    say(
      "This would change what visitors get, which an agent may not do here. Leave it not ready or as a draft, and ask for a review.",
    ),
  );

/** Whether a write to what is released, of a resource or of the messages, has to be stopped or logged. */
export const isGuarded = (
  tx: Pick<Context, "isApproved" | "mayNotPublish">,
  needsApproval: boolean | undefined,
): boolean => !tx.isApproved && Boolean(needsApproval || tx.mayNotPublish);

/** For a write that needs approval and has none: refuses it, or logs it as the emergency that its actor has declared. */
export async function requireEmergency(
  tx: Guarded,
  { refusal, resource, changed }: { refusal: Said; resource?: Resource; changed: readonly Unapproved[] },
): Promise<void> {
  if (tx.mayNotPublish) throw mayNotPublish();
  if (tx.actor.emergency === undefined) {
    const way = { field: "emergency", message: say("In an emergency, you may give a reason and go on without.") };
    const issues = [{ field: "approval", message: refusal }, ...(can(tx, "skip-approval", resource) ? [way] : [])];
    throw new AlmanacError("forbidden", refusal, issues);
  }
  requireRight(tx, "skip-approval", resource);
  const reason = parseInput(reasonSchema, tx.actor).emergency;
  const entries = changed.map((one, index) =>
    "row" in one ? { ...one, id: one.row.id, locale: one.row.locale } : { ...one, id: index },
  );
  if (tx.isRehearsal) return;
  await recordRevisions(
    tx,
    EMERGENCIES,
    "create",
    entries.map((entry) => ({ ...entry, reason, revision: 1 })),
  );
}

import type { PublishingState } from "../schema/row";
import { can, type Context, requireRight } from "./context";
import type { Right } from "./roles";

/** To change a row that is ready is to publish. So is any change to a table that has no `visible` trait. */
function rightsToEdit({ config }: Context, row: PublishingState): Right[] {
  const rights: Right[] = ["edit"];
  if (row.locale === undefined || row.locale === config.globalLocale) rights.push("edit-global");
  if (row.publishReady !== false) rights.push("publish");
  return rights;
}

/** A draft changes nothing that visitors see, so it takes the rights to edit the row as if it were not ready. */
export const asDraft = (row: PublishingState): PublishingState => ({ ...row, publishReady: false });

export function canEditRow(context: Context, row: PublishingState): boolean {
  return rightsToEdit(context, row).every((right) => can(context.actor, right));
}

export function requireEditRow(context: Context, row: PublishingState): void {
  for (const right of rightsToEdit(context, row)) requireRight(context.actor, right);
}

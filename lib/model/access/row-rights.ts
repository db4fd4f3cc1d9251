import type { PublishingState } from "../../schema/row";
import { isReleased } from "../publishing/held";
import type { Resource } from "../types";
import { type Asker, can, requireRight } from "./context";
import { canEditLocale, requireEditStoredLocale } from "./locale-rights";
import type { Right } from "./roles";

/** To change a row that is ready is to publish. So is any change to a table that has no `visible` trait. */
const rightsToEdit = (row: PublishingState): Right[] => (row.publishReady === false ? ["edit"] : ["edit", "publish"]);

/** A draft changes nothing that visitors see, so it takes the rights to edit the row as if it were not ready. */
export const asDraft = (row: PublishingState): PublishingState => ({ ...row, publishReady: false });

export function canEditRow(asker: Asker, resource: Resource, row: PublishingState): boolean {
  return canEditLocale(asker, row.locale) && rightsToEdit(row).every((right) => can(asker, right, resource));
}

export function requireEditRow(asker: Asker, resource: Resource, row: PublishingState): void {
  requireRight(asker, "edit", resource);
  requireEditStoredLocale(asker, row.locale);
  for (const right of rightsToEdit(row)) requireRight(asker, right, resource);
}

/** For what is offered: whether the actor has no way to write a row as this one is but by a review. */
export const waitsForApproval = (asker: Asker, resource: Resource, row: PublishingState): boolean =>
  resource.needsApproval && isReleased(row) && !can(asker, "skip-approval", resource);

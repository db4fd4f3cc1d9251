"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { carryChange, type CarryInput } from "@/lib/carry/carry-change";
import { restoreRevision, type RestoreRevisionInput } from "@/lib/operations/restore-revision";
import type { DeletionAddress } from "@/lib/trash/deletions";
import { emptyTrash, purgeDeletion } from "@/lib/trash/purge";
import { restoreDeletion, type RestoreInput } from "@/lib/trash/restore";
import { nothing, resourceNamed, runAndRefresh } from "../run-action";

export async function restoreRevisionAction(
  resource: string,
  input: RestoreRevisionInput,
): Promise<ActionResult<void>> {
  return runAndRefresh((context) => restoreRevision(context, resourceNamed(resource), input).then(nothing));
}

export async function carryChangeAction(resource: string, input: CarryInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => carryChange(context, resourceNamed(resource), input).then(nothing));
}

export async function restoreDeletionAction(resource: string, input: RestoreInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => restoreDeletion(context, resourceNamed(resource), input).then(nothing));
}

export async function purgeDeletionAction(resource: string, address: DeletionAddress): Promise<ActionResult<void>> {
  return runAndRefresh((context) => purgeDeletion(context, resourceNamed(resource), address));
}

export async function emptyTrashAction(upTo: Date): Promise<ActionResult<void>> {
  return runAndRefresh((context) => emptyTrash(context, { upTo }));
}

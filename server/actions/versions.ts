"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { createVersion, type CreateVersionInput } from "@/lib/operations/create-version";
import { renameVersion, type RenameVersionInput } from "@/lib/operations/rename-version";
import { deleteVersion, type DeleteVersionInput } from "@/lib/operations/trash";
import { nothing, resourceNamed, runAction } from "../run-action";

export async function createVersionAction(resource: string, input: CreateVersionInput): Promise<ActionResult<void>> {
  return runAction((context) => createVersion(context, resourceNamed(resource), input).then(nothing));
}

export async function renameVersionAction(resource: string, input: RenameVersionInput): Promise<ActionResult<void>> {
  return runAction((context) => renameVersion(context, resourceNamed(resource), input).then(nothing));
}

export async function deleteVersionAction(resource: string, input: DeleteVersionInput): Promise<ActionResult<void>> {
  return runAction((context) => deleteVersion(context, resourceNamed(resource), input).then(nothing));
}

"use server";
// These need no session: the link's token is their right.
import { createFirstAdmin } from "@/lib/access/first-admin";
import type { FirstAdminInput } from "@/lib/access/first-admin-input";
import { type ActionResult, attempt } from "@/lib/admin/action-result";
import { choosePassword } from "@/lib/users/passwords";
import { siteEngine } from "../engine";
import { adminRephraser } from "../messages";

export async function createFirstAdminAction(token: string, input: FirstAdminInput): Promise<ActionResult<void>> {
  return attempt(() => createFirstAdmin(siteEngine(), String(token), input), adminRephraser);
}

export async function choosePasswordAction(token: string, password: string): Promise<ActionResult<void>> {
  return attempt(() => choosePassword(siteEngine(), String(token), { password }), adminRephraser);
}

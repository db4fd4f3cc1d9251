"use server";
import { createFirstAdmin } from "@/lib/access/first-admin";
import type { FirstAdminInput } from "@/lib/access/first-admin-input";
import { type ActionResult, attempt } from "@/lib/admin/action-result";
import { siteEngine } from "../engine";

/** The one action that needs no session: the link's token is its right. */
export async function createFirstAdminAction(token: string, input: FirstAdminInput): Promise<ActionResult<void>> {
  return attempt(() => createFirstAdmin(siteEngine(), String(token), input));
}

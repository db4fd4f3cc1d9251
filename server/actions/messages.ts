"use server";
import { cookies } from "next/headers";
import { requireRight } from "@/lib/access/context";
import type { ActionResult } from "@/lib/admin/action-result";
import { saveMessage, type SaveMessageInput } from "@/lib/messages/save-message";
import { EDIT_MODE_COOKIE } from "../edit-mode";
import { runAction, runAndRefresh } from "../run-action";

export async function saveMessageAction(input: SaveMessageInput): Promise<ActionResult<unknown>> {
  return runAndRefresh((context) => saveMessage(context, input));
}

export async function setEditModeAction(on: boolean): Promise<ActionResult<void>> {
  return runAction(async (context) => {
    requireRight(context, "edit-messages");
    const jar = await cookies();
    if (on) jar.set(EDIT_MODE_COOKIE, "1", { httpOnly: true, sameSite: "lax" });
    else jar.delete(EDIT_MODE_COOKIE);
  });
}

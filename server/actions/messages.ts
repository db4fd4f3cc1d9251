"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { forgetMissingKey } from "@/lib/messages/missing-keys";
import { deleteMessage, type MessageAddress, saveMessage, type SaveMessageInput } from "@/lib/messages/save-message";
import { type MessageDetails, messageDetails } from "@/lib/messages/workbench/message-details";
import { nothing, runAction, runAndRefresh } from "../run-action";

export async function messageDetailsAction(address: MessageAddress): Promise<ActionResult<MessageDetails>> {
  return runAction((context) => messageDetails(context, address));
}

export async function saveMessageAction(input: SaveMessageInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => saveMessage(context, input).then(nothing));
}

export async function deleteMessageAction(address: MessageAddress): Promise<ActionResult<void>> {
  return runAndRefresh((context) => deleteMessage(context, address));
}

export async function forgetMissingKeyAction(key: string): Promise<ActionResult<void>> {
  return runAndRefresh((context) => forgetMissingKey(context, key));
}

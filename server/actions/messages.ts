"use server";
import { requireRight } from "@/lib/access/context";
import type { ActionResult } from "@/lib/admin/action-result";
import { requireCatalogFormat } from "@/lib/catalogs/catalog-file";
import { readCatalog } from "@/lib/catalogs/read-catalog";
import { forgetMissingKey } from "@/lib/messages/missing-keys";
import { deleteMessage, type MessageAddress, saveMessage, type SaveMessageInput } from "@/lib/messages/save-message";
import {
  importMessages,
  type ImportOptions,
  type ImportReport,
  translateReport,
} from "@/lib/messages/transfer/import-messages";
import { type MessageDetails, messageDetails } from "@/lib/messages/workbench/message-details";
import { adminRephraser } from "../messages";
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

export async function importMessagesAction(
  file: Blob,
  { name, locale, from }: { name: string; locale?: string; from?: string },
  options: ImportOptions,
): Promise<ActionResult<ImportReport>> {
  return (options.dryRun ? runAction : runAndRefresh)(async (context) => {
    requireRight(context, "edit-messages");
    const bytes = Buffer.from(await file.arrayBuffer());
    const catalog = await readCatalog(
      { path: String(name), bytes },
      { locale, from: from ? requireCatalogFormat(from) : undefined },
    );
    return translateReport(await importMessages(context, catalog, options), await adminRephraser());
  });
}

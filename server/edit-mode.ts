import "server-only";
import { cookies } from "next/headers";
import { cache } from "react";
import { can } from "@/lib/access/context";
import { canEditLocale } from "@/lib/access/locale-rights";
import { type EditableMessage, editableMessages } from "@/lib/messages/editable";
import { requestEngine } from "./engine";
import { currentActor } from "./session";

export const EDIT_MODE_COOKIE = "almanac.edit";

/** The messages to mark on this page, or `undefined` outside edit mode. The cookie alone grants nothing. */
export const messagesInEditMode = cache(async (locale: string): Promise<EditableMessage[] | undefined> => {
  if (!(await cookies()).has(EDIT_MODE_COOKIE)) return undefined;
  const actor = await currentActor();
  const context = actor && { ...(await requestEngine()), actor };
  return context && can(context, "edit-messages") && canEditLocale(context, locale)
    ? editableMessages(context, locale)
    : undefined;
});

"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import type { Page } from "@/lib/content/paging";
import { listMedia, type MediaQuery } from "@/lib/media/library";
import { deleteMedia } from "@/lib/media/remove";
import type { MediaItem } from "@/lib/media/value";
import { runAction, runAndRefresh } from "../run-action";

export async function listMediaAction({ q, accept, page }: MediaQuery): Promise<ActionResult<Page<MediaItem>>> {
  return runAction((context) => listMedia(context, { q, accept, page, limit: 15 }));
}

export async function deleteMediaAction(id: number): Promise<ActionResult<void>> {
  return runAndRefresh((context) => deleteMedia(context, id));
}

import { seenThreadsOf, type Thread } from "../features/comments/read-threads";
import { findThread } from "../features/comments/thread-rights";
import type { Context, Resource } from "../model/types";
import { parseId } from "../schema/row";
import { rowPath } from "./paths";

/** What a form begins with. `undefined` where there can be no comments. */
export async function threadsView(context: Context, resource: Resource, id: number): Promise<Thread[] | undefined> {
  return resource.source ? undefined : seenThreadsOf(context, resource, id);
}

/** For a thread's link, which names neither version nor locale: the form in which the thread was written. */
export async function formOfThread(
  context: Context,
  resource: Resource,
  id: number,
  query: Partial<Record<string, string>>,
): Promise<string | undefined> {
  const thread = query.version || query.locale ? undefined : parseId(query.thread);
  const placed = thread === undefined ? undefined : await findThread(context, thread);
  if (placed?.resource.name !== resource.name || placed.row.id !== id || placed.row.deletedAt) return undefined;
  return placed.row.version || placed.row.locale ? rowPath(resource.name, placed.row, { thread }) : undefined;
}

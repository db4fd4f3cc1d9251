import { ADMIN_PATH } from "../../base/network/mount-paths";

/** Opens a thread in the admin. It names no version and no locale, so it holds when those are renamed. */
export const threadPath = (resource: string, recordId: number, threadId: number): string =>
  `${ADMIN_PATH}/${resource}/${recordId}?thread=${threadId}`;

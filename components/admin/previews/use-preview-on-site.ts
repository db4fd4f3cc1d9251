import { toast } from "sonner";
import { withBase } from "@/lib/base/network/mount-paths";
import { endOf, startOf } from "@/lib/model/publishing/live-rule";
import type { PublishingState } from "@/lib/schema/row";
import { call } from "../call";
import { useAction } from "../use-action";

/** Opens a page of the site at an instant in a window, with drafts and rows that are not ready. */
export function usePreviewOnSite(): (path: string | undefined, window: PublishingState, now: number) => Promise<void> {
  const { run } = useAction();
  return async (path = "/", window, now) => {
    const isOpen = startOf(window) <= now && now < endOf(window);
    const at = isOpen ? undefined : (window.scheduledStartAt ?? new Date(endOf(window) - 1000));
    const result = await run(() => call("preview.travel", { at, ignoreReady: true, includeDrafts: true }));
    if (result.ok) location.assign(withBase(path));
    else toast.error(result.message);
  };
}

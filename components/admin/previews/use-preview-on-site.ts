import { toast } from "sonner";
import { frontEndPath } from "@/lib/admin/paths";
import { onFrontEnd } from "@/lib/base/network/front-ends";
import { withBase } from "@/lib/base/network/mount-paths";
import type { Preview } from "@/lib/features/preview/preview";
import { endOf, holdsAt, startOf } from "@/lib/model/publishing/live-rule";
import type { PublishingState } from "@/lib/schema/row";
import { call } from "../call";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

interface Options extends Partial<Omit<Preview, "at">> {
  /** The market whose clock counts. The default is the one that the path begins with, or else the global one. */
  locale?: string;
}

type Open = (path: string | undefined, window: PublishingState, now: number, options?: Options) => Promise<void>;

/** Opens a page of the site at an instant in a window. It shows what visitors will get, unless more is asked for. */
export function usePreviewOnSite(): Open {
  const site = useSite();
  const { run } = useAction();
  return async (path = "/", window, now, { locale, ...modes } = {}) => {
    const page = onFrontEnd(site, path);
    const inPath = site.locales.find(({ code }) => code === (page?.pathname ?? path).split(/[/?]/)[1])?.code;
    const clock = { zone: site.zoneOf(locale ?? inPath ?? site.globalLocale) };
    const start = startOf(window, clock);
    const within = new Date(Number.isFinite(start) ? start : endOf(window, clock) - 1000);
    const result = await run(() =>
      call("preview.travel", { ...modes, at: holdsAt(window, now, clock) ? undefined : within }),
    );
    if (result.ok) location.assign(withBase(page ? frontEndPath(page.href, locale) : path));
    else toast.error(result.message);
  };
}

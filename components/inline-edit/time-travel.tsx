"use client";
import { ChevronLeft, ChevronRight, Clock, Share2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { toast } from "sonner";
import type { Direction } from "@/lib/features/planning/adjacent-changes";
import type { Preview } from "@/lib/features/preview/preview";
import { call } from "../admin/call";
import { useSite } from "../admin/site-context";
import { useTimes } from "../admin/time/use-times";
import { useAction } from "../admin/use-action";
import { Button } from "../ui/button";
import { useText } from "../ui/use-text";
import { ShareDialog } from "./share-dialog";
import { TravelDialog } from "./travel-dialog";

interface Props {
  locale: string;
  preview: Preview | undefined;
  /** The page that is looked at, where that is a front end's. */
  address?: string;
}

export function TimeTravel({ locale, preview, address }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const times = useTimes(site.zoneOf(locale));
  const router = useRouter();
  const { busy, run } = useAction();
  const [task, setTask] = useState<"travel" | "share">();
  const close = (): void => setTask(undefined);

  // The instant is the browser's, not the tab's, and another tab may have changed it.
  useEffect(() => {
    const onShown = (): void => void (document.hidden || router.refresh());
    document.addEventListener("visibilitychange", onShown);
    return () => document.removeEventListener("visibilitychange", onShown);
  }, [router]);

  const step = (direction: Direction) => async (): Promise<void> => {
    if (busy) return;
    const result = await run(() => call("preview.step", { direction, locale }));
    if (!result.ok) toast.error(result.message);
    else if (result.data === 0)
      toast(direction === "next" ? t("Nothing changes after this.") : t("Nothing changed before this."));
  };

  return (
    <div
      role="group"
      aria-label={t("Time travel")}
      aria-busy={busy}
      className="flex items-center gap-0.5 border-x px-1"
    >
      <Button
        variant="quiet"
        square
        aria-label={t("Previous change")}
        title={t("Previous change")}
        onClick={step("previous")}
      >
        <ChevronLeft className="rtl:-scale-x-100" />
      </Button>
      <Button
        variant={preview ? "primary" : "quiet"}
        className="tabular-nums max-sm:px-2 sm:min-w-44"
        onClick={() => setTask("travel")}
      >
        <Clock className={preview?.at && "max-sm:hidden"} />
        <span className="sr-only">{t("Choose an instant:")}</span>
        {preview?.at ? times.instant(preview.at) : t("Now")}
      </Button>
      <Button variant="quiet" square aria-label={t("Next change")} title={t("Next change")} onClick={step("next")}>
        <ChevronRight className="rtl:-scale-x-100" />
      </Button>
      {preview && site.user.maySharePreviews && (
        <Button variant="quiet" className="max-sm:px-2" onClick={() => setTask("share")}>
          <Share2 />
          <span className="max-sm:sr-only">{t("Share")}</span>
        </Button>
      )}
      {task === "travel" && <TravelDialog locale={locale} preview={preview} onClose={close} />}
      {task === "share" && preview && (
        <ShareDialog zone={site.zoneOf(locale)} {...{ preview, address }} onClose={close} />
      )}
    </div>
  );
}

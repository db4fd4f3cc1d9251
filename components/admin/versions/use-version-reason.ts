import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";
import { isHeld } from "@/lib/model/publishing/held";
import type { Rival } from "@/lib/model/publishing/version-overview";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";

/** Says in a sentence or two why a version is live or is not, and what the clock will do to it. */
export function useVersionReason({ locale, now }: VersionsView): (version: VersionLine) => string {
  const t = useText();
  const times = useTimes();
  const site = useSite();

  function loses({ because, version = "", locale: closer = "" }: Rival): string {
    if (because === "closer-locale") {
      return t("“{version}” wins, because it has its own row in {locale}.", {
        version,
        locale: site.localeName(closer),
      });
    }
    if (because === "later-start") return t("“{version}” wins, because it starts later.", { version });
    return t("“{version}” wins, because it has the same start and was created later.", { version });
  }

  return ({ status, shown, rival, reigns }) => {
    const reign = reigns.find(({ end }) => end > now);
    const from = reign && reign.start > now ? times.instant(reign.start) : "";
    const until = reign && Number.isFinite(reign.end) ? times.instant(reign.end) : "";
    const market = site.localeName(locale);
    switch (status) {
      case undefined:
        return t("It has no row in {market} or its fallbacks.", { market });
      case "live":
        return until ? t("Visitors see it until {until}.", { until }) : t("Visitors see it, with no end planned.");
      case "withheld":
        return t("It keeps this record out of {market}.", { market });
      case "not-ready":
        if (shown && isHeld(shown)) return t("It is held back, so visitors will not see it until you publish it.");
        return t("It is not marked ready, so visitors will not see it.");
      case "offline":
        return t("It inherits from a version that is offline, so visitors will not see it.");
      case "expired":
        return t("Its window ended on {end}.", { end: times.instant(shown?.scheduledEndAt ?? now) });
      case "scheduled":
        if (rival) return `${t("It will not go live.")} ${loses(rival)}`;
        return reign?.withheld
          ? t("It keeps this record out of {market} from {from}.", { market, from })
          : t("It goes live on {from}.", { from });
      case "superseded":
        return [rival && loses(rival), from && t("It is live from {from}.", { from })].filter(Boolean).join(" ");
    }
  };
}

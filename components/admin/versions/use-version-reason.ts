import { useFormatter } from "next-intl";
import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";
import { isHeld } from "@/lib/model/publishing/held";
import { type Sequel, sequelOf } from "@/lib/model/publishing/sequel";
import type { Rival } from "@/lib/model/publishing/version-overview";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { datesIn } from "./version-lane";

/** Says in a sentence or two why a version is live or is not, and what the clock will do to it. */
export function useVersionReason({
  locale,
  now,
  versions,
  market: clock,
}: VersionsView): (version: VersionLine) => string {
  const t = useText();
  const times = useTimes();
  const site = useSite();
  const format = useFormatter();
  const market = site.localeName(locale);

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

  function afterwards({ versions: next, isWithheld }: Sequel<VersionLine>): string {
    if (isWithheld) return t("After that, it is kept out of {market}.", { market });
    if (next.length === 0) return t("After that, it is not on the site.");
    const names = format.list(next.map(({ name }) => t("“{name}”", { name })));
    return t("After that, visitors see {versions}.", { versions: names });
  }

  function ending(version: VersionLine, isWithheld: boolean | undefined): string {
    const sequel = sequelOf(version, versions, now);
    if (!sequel) return "";
    const until = times.instant(sequel.at);
    const lasts = isWithheld ? t("That ends on {until}.", { until }) : t("Visitors see it until {until}.", { until });
    return `${lasts} ${afterwards(sequel)}`;
  }

  return (version) => {
    const { status, shown, rival, reigns } = version;
    const reign = reigns.find(({ end }) => end > now);
    const from = reign && reign.start > now ? times.instant(reign.start) : "";
    const end = ending(version, reign?.withheld);
    const withEnd = (sentence: string): string => `${sentence} ${end}`.trim();
    switch (status) {
      case undefined:
        return t("It has no row in {market} or its fallbacks.", { market });
      case "live":
        return end || t("Visitors see it, with no end planned.");
      case "withheld":
        return withEnd(t("It keeps this record out of {market}.", { market }));
      case "not-ready":
        if (shown && isHeld(shown)) return t("It is held back, so visitors will not see it until you publish it.");
        return t("It is not marked ready, so visitors will not see it.");
      case "offline":
        return t("It inherits from a version that is offline, so visitors will not see it.");
      case "expired":
        return t("Its window ended on {end}.", {
          end: times.instant((shown && datesIn(shown, clock).scheduledEndAt) ?? now),
        });
      case "scheduled":
        if (rival) return `${t("It will not go live.")} ${loses(rival)}`;
        return withEnd(
          reign?.withheld
            ? t("It keeps this record out of {market} from {from}.", { market, from })
            : t("It goes live on {from}.", { from }),
        );
      case "superseded":
        return [rival && loses(rival), from && withEnd(t("It is live from {from}.", { from }))]
          .filter(Boolean)
          .join(" ");
    }
  };
}

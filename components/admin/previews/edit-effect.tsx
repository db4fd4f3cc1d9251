"use client";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import type { Reach } from "@/lib/features/preview/reach";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";

function ReachLine({ reach: { locales, start, end, zone } }: { reach: Reach }): ReactNode {
  const t = useText();
  const { localeName } = useSite();
  const { instant } = useTimes(zone);
  const markets = useFormatter().list(locales.map(localeName));
  if (start === null)
    return end === null
      ? t("{markets}: visitors see it at once.", { markets })
      : t("{markets}: visitors see it at once, until {end}.", { markets, end: instant(end) });
  return end === null
    ? t("{markets}: visitors see it from {start}.", { markets, start: instant(start) })
    : t("{markets}: visitors see it from {start} to {end}.", { markets, start: instant(start), end: instant(end) });
}

interface Props {
  reach: readonly Reach[];
  /** What has to happen before it reaches anyone. */
  condition?: string;
  /** Saving shows nobody anything. */
  isHeld?: boolean;
  children?: ReactNode;
}

/** Says whom an edit reaches and when, and warns if that is at once. */
export function EditEffect({ reach, condition, isHeld, children }: Props): ReactNode {
  const t = useText();
  const isLive = !isHeld && reach.some(({ start }) => start === null);
  return (
    <Notice tone={isLive ? "caution" : "info"}>
      {reach.length === 0 && (
        <p>{t("No visitor will see this: its time is over, or other content takes its place.")}</p>
      )}
      {reach.length > 0 && condition && <p className="font-medium">{condition}</p>}
      {reach.map((group) => (
        <p key={group.locales.join()} className="not-last:mb-1">
          <ReachLine reach={group} /> {group.isRolling && t("Each market goes by its own clock.")}
        </p>
      ))}
      {children}
    </Notice>
  );
}

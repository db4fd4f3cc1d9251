import type { ReactNode } from "react";
import type { VersionLine, VersionsView } from "@/lib/admin/versions-view";
import { windowOf } from "@/lib/model/publishing/version-overview";
import type { PublishingState } from "@/lib/schema/row";
import { AxisBar, AxisLane } from "../time/time-axis";

export const WINDOW_LOOK = "hatched border border-muted/45 text-muted/45";

function reignLook({ start, end, withheld }: VersionLine["reigns"][number], now: number): string {
  if (withheld) return "bg-danger";
  if (end <= now) return "bg-muted";
  return start <= now ? "bg-live" : "bg-coming";
}

/** A row's dates as they fall for one market, which differ where its event goes by each market's clock. */
export function datesIn(row: PublishingState, market: VersionsView["market"]): PublishingState {
  if (!row.marketWindows) return row;
  const { start, end } = windowOf(row, market);
  const [scheduledStartAt, scheduledEndAt] = [start, end].map((edge) =>
    Number.isFinite(edge) ? new Date(edge) : null,
  );
  return { ...row, scheduledStartAt, scheduledEndAt };
}

/** A version's window, hatched, and over it the stretches in which it wins. */
export function VersionLane({
  record: { axis, now, market },
  version,
}: {
  record: VersionsView;
  version: VersionLine;
}): ReactNode {
  return (
    <AxisLane axis={axis} now={now}>
      {version.shown && <AxisBar axis={axis} span={windowOf(version.shown, market)} className={WINDOW_LOOK} />}
      {version.reigns.map((reign) => (
        <AxisBar key={reign.start} axis={axis} span={reign} className={reignLook(reign, now)} />
      ))}
    </AxisLane>
  );
}

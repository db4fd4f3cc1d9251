"use client";
import { CalendarClock, Maximize2, Monitor, RotateCw, Smartphone, Tablet } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type InstantEntry, resolveEntry } from "../../../lib/base/time/wall-entry";
import { Button } from "../../ui/button";
import { Choice, Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { InstantInput } from "../fields/date-time/instant-input";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import type { Choices } from "./use-live-page";

interface Props {
  choices: Choices;
  choose: (changes: Partial<Choices>) => void;
  /** The instant that is shown, chosen or not. */
  shownAt: Date | undefined;
  /** Without one, the page has the room that there is. */
  width: number | undefined;
  setWidth: (width: number | undefined) => void;
}

const CHOSEN = "aria-expanded:bg-hover aria-expanded:text-ink aria-pressed:bg-hover aria-pressed:text-ink";

export function PreviewBar({ choices, choose, shownAt, width, setWidth }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const zone = site.zoneOf(choices.market);
  const times = useTimes(zone);
  const [isChoosingTime, setChoosingTime] = useState(false);
  const [entry, setEntry] = useState<InstantEntry>(null);
  const widths = [
    { label: t("Fit the pane"), icon: Maximize2, pixels: undefined },
    { label: t("Phone width"), icon: Smartphone, pixels: 390 },
    { label: t("Tablet width"), icon: Tablet, pixels: 768 },
    { label: t("Desktop width"), icon: Monitor, pixels: 1280 },
  ];

  /** A time is on the market's clock, so midnight stays midnight from one market to the next. */
  function chooseTime(next: InstantEntry, market = choices.market): Partial<Choices> {
    setEntry(next);
    const { instant, problem } = resolveEntry(next, site.zoneOf(market));
    return problem ? {} : { at: instant ?? undefined };
  }

  return (
    <div className="border-b bg-surface">
      <div className="flex flex-wrap items-center gap-1 p-2">
        <Select
          aria-label={t("Locale of the preview")}
          className="max-w-56 flex-1 basis-28"
          value={choices.market}
          onChange={({ target: { value } }) =>
            choose({ ...chooseTime(entry, value), market: value, elsewhere: undefined })
          }
        >
          {site.locales
            .filter(({ mayPreview }) => mayPreview)
            .map(({ code, name }) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
        </Select>
        <Button
          variant="quiet"
          className={CHOSEN}
          aria-expanded={isChoosingTime}
          onClick={() => setChoosingTime(!isChoosingTime)}
        >
          <CalendarClock />
          {shownAt ? times.instant(shownAt) : t("Now")}
        </Button>
        <div className="ms-auto flex">
          {widths.map(({ label, icon: Icon, pixels }) => (
            <Button
              key={label}
              variant="quiet"
              square
              className={CHOSEN}
              title={label}
              aria-label={label}
              aria-pressed={pixels === width}
              onClick={() => setWidth(pixels)}
            >
              <Icon />
            </Button>
          ))}
          <Button
            variant="quiet"
            square
            title={t("Load the page again")}
            aria-label={t("Load the page again")}
            onClick={() => choose({ reloads: choices.reloads + 1 })}
          >
            <RotateCw />
          </Button>
        </div>
      </div>
      {isChoosingTime && (
        <div className="flex flex-wrap items-center gap-x-8 gap-y-3 border-t p-3">
          <Labelled
            label={t("Instant")}
            help={t("In {zone}. Empty means now, or when this version is live.", { zone })}
          >
            {(control) => (
              <InstantInput
                {...control}
                label={t("Instant")}
                zone={zone}
                value={entry}
                onChange={(next) => choose(chooseTime(next))}
              />
            )}
          </Labelled>
          <div className="grid gap-2">
            <Choice
              type="checkbox"
              label={t("Include rows that are not ready")}
              checked={choices.ignoreReady}
              onChange={({ target }) => choose({ ignoreReady: target.checked })}
            />
            <Choice
              type="checkbox"
              label={t("Include drafts")}
              checked={choices.includeDrafts}
              onChange={({ target }) => choose({ includeDrafts: target.checked })}
            />
          </div>
        </div>
      )}
    </div>
  );
}

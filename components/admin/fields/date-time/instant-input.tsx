"use client";
import { X } from "lucide-react";
import { type ReactNode, type Ref, useState } from "react";
import { type InstantEntry, readTime, repeatedOffsets, toWallEntry } from "@/lib/base/time/wall-entry";
import { Button } from "../../../ui/button";
import { Choice, Input } from "../../../ui/controls";
import type { ControlProps } from "../../../ui/labelled";
import { useText } from "../../../ui/use-text";
import { DateInput } from "../date/date-input";

interface Props extends ControlProps {
  ref?: Ref<HTMLInputElement>;
  label: string;
  value: InstantEntry;
  onChange: (entry: InstantEntry) => void;
  zone: string;
  readOnly?: boolean;
}

/** When the zone changes, a stored instant is shown anew in it, while a typed time stays as it was typed. */
export function InstantInput({ label, value, onChange, zone, readOnly, id, ref, ...control }: Props): ReactNode {
  const t = useText();
  const entry = toWallEntry(value, zone);
  const { date, time } = entry;
  const offsets = repeatedOffsets(entry, zone);
  // Only a new element forgets a half-typed date.
  const [clearings, setClearings] = useState(0);

  function tidyTime(): void {
    if (value instanceof Date) return;
    const tidy = time && readTime(time)?.replace(/:00$/, "");
    if (tidy && tidy !== time) onChange({ ...entry, time: tidy });
  }

  function clear(): void {
    onChange(null);
    setClearings(clearings + 1);
  }

  return (
    <div className="grid gap-2">
      <div className="grid max-w-sm grid-cols-[minmax(0,1fr)_5.5rem_auto] gap-1.5">
        <DateInput
          key={clearings}
          {...control}
          id={id}
          ref={ref}
          readOnly={readOnly}
          value={date}
          onChange={(next) => onChange({ date: next, time })}
        />
        <Input
          {...control}
          aria-label={t("{label}, time", { label })}
          placeholder={date ? "00:00" : "--:--"}
          autoComplete="off"
          dir="ltr"
          className="tabular-nums"
          readOnly={readOnly}
          value={time}
          onChange={(event) => onChange({ date, time: event.target.value })}
          onBlur={tidyTime}
        />
        {!readOnly && (
          <Button
            variant="quiet"
            square
            className="-me-1.5"
            aria-label={t("Clear {label}", { label })}
            disabled={!date && !time}
            onClick={clear}
          >
            <X />
          </Button>
        )}
      </div>
      {offsets.map((offset, position) => (
        <Choice
          key={offset}
          type="radio"
          name={`${id}-offset`}
          label={
            position === 0
              ? t("Before the clocks go back (UTC{offset})", { offset })
              : t("After the clocks go back (UTC{offset})", { offset })
          }
          disabled={readOnly}
          checked={entry.offset === offset}
          onChange={() => onChange({ date, time, offset })}
        />
      ))}
    </div>
  );
}

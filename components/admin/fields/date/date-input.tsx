"use client";
import type { ComponentProps, ReactNode, SyntheticEvent } from "react";
import { INCOMPLETE_DATE } from "@/lib/base/time/wall-entry";
import { Input } from "../../../ui/controls";

type Props = Omit<ComponentProps<"input">, "value" | "onChange"> & { value: string; onChange: (date: string) => void };

/** A browser reports a half-typed date as empty, and fires no change. Taken as empty, it would open a window. */
export function DateInput({ value, onChange, ...props }: Props): ReactNode {
  function report({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void {
    const date = input.validity.badInput ? INCOMPLETE_DATE : input.value;
    if (date !== value) onChange(date);
  }
  // A stored date that the browser cannot show reads as empty too, and must survive a visit.
  function reportHalfTyped(event: SyntheticEvent<HTMLInputElement>): void {
    if (event.currentTarget.validity.badInput || value === INCOMPLETE_DATE) report(event);
  }
  const shown = value === INCOMPLETE_DATE ? "" : value;
  return (
    <Input
      {...props}
      type="date"
      max="9999-12-31"
      value={shown}
      onChange={report}
      onKeyUp={reportHalfTyped}
      onBlur={reportHalfTyped}
    />
  );
}

"use client";
import type { ReactNode } from "react";
import { useTimes } from "./use-times";

/** The server's and the browser's date libraries may differ in a space or a comma, hence the suppressed warning. */
export function Time({ value, className }: { value: Date | number; className?: string }): ReactNode {
  return (
    <time dateTime={new Date(value).toISOString()} className={className} suppressHydrationWarning>
      {useTimes().instant(value)}
    </time>
  );
}

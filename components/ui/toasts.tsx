"use client";
import type { CSSProperties, ReactNode } from "react";
import { Toaster } from "sonner";

const COLOURS = {
  "--normal-bg": "var(--ui-raised)",
  "--normal-text": "var(--ui-ink)",
  "--normal-border": "var(--ui-edge)",
  fontFamily: "inherit",
} as CSSProperties;

export function Toasts(): ReactNode {
  return <Toaster position="bottom-center" style={COLOURS} />;
}

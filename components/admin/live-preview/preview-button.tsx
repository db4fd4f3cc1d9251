"use client";
import { Eye } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import type { Previewing } from "./use-previewing";

export const LazyPreview = dynamic(async () => (await import("./live-preview")).LivePreview, { ssr: false });

export function PreviewButton({ isOpen, toggle }: Previewing): ReactNode {
  const t = useText();
  return (
    <Button
      aria-pressed={isOpen}
      className="aria-pressed:border-accent aria-pressed:text-accent max-sm:px-2"
      onClick={toggle}
    >
      <Eye />
      <span className="max-sm:sr-only">{t("Live preview")}</span>
    </Button>
  );
}

"use client";
import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import { useText } from "../../ui/use-text";

const Palette = dynamic(async () => (await import("./palette")).Palette, { ssr: false });

export function PaletteButton(): ReactNode {
  const t = useText();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return;
      event.preventDefault();
      setOpen(true);
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <>
      <button
        type="button"
        aria-keyshortcuts="Control+K Meta+K"
        className="mx-0.5 mb-2 flex h-7.5 shrink-0 items-center gap-2 rounded-md border bg-surface px-2 text-sm text-muted hover:text-ink"
        onClick={() => setOpen(true)}
      >
        <Search />
        <span className="flex-1 text-start">{t("Go to…")}</span>
        <kbd aria-hidden className="font-sans text-xs pointer-coarse:hidden">
          Ctrl K
        </kbd>
      </button>
      {isOpen && <Palette onClose={() => setOpen(false)} />}
    </>
  );
}

"use client";
import { Bot } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { mayLeave } from "../form/unsaved";
import { useSite } from "../site-context";
import type { Props } from "./translate-dialog";

export const LazyTranslateDialog = dynamic(async () => (await import("./translate-dialog")).TranslateDialog, {
  ssr: false,
});

export function useMayTranslate(resource?: string): boolean {
  const site = useSite();
  const mayEdit = site.can("edit", resource) || (!resource && site.can("edit-messages"));
  return (
    site.hasEngine && mayEdit && site.locales.some(({ code, isEditable }) => isEditable && code !== site.globalLocale)
  );
}

/** It shows only where an engine is set up. */
export function TranslateButton(scope: Omit<Props, "onClose">): ReactNode {
  const t = useText();
  const [isOpen, setOpen] = useState(false);
  if (!useMayTranslate(scope.resource)) return null;
  return (
    <>
      <Button onClick={() => setOpen(mayLeave())}>
        <Bot />
        {t("Translate what is missing…")}
      </Button>
      {isOpen && <LazyTranslateDialog {...scope} onClose={() => setOpen(false)} />}
    </>
  );
}

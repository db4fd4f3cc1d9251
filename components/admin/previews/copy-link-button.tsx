"use client";
import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";

export function CopyLinkButton({ path }: { path: string }): ReactNode {
  const t = useText();
  async function copy(): Promise<void> {
    const url = location.origin + path;
    try {
      await navigator.clipboard.writeText(url);
      toast(t("Link copied."));
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      prompt(t("Copy this link:"), url);
    }
  }
  return (
    <Button onClick={copy}>
      <Copy />
      {t("Copy link")}
    </Button>
  );
}

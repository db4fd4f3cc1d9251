"use client";
import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "./button";
import { Input } from "./controls";
import { Labelled } from "./labelled";
import { useText } from "./use-text";

export function CopyButton({ label, text }: { label: string; text: () => string }): ReactNode {
  const t = useText();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      toast(t("Copied."));
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      prompt(t("Copy this:"), text());
    }
  }
  return (
    <Button onClick={copy}>
      <Copy />
      {label}
    </Button>
  );
}

/** A link or a secret that has just been made. */
export function Copyable({ label, help, text }: { label: string; help: string; text: string }): ReactNode {
  const t = useText();
  return (
    <Labelled label={label} help={help}>
      {(control) => (
        <div className="flex gap-2">
          <Input {...control} readOnly autoFocus dir="ltr" value={text} onFocus={({ target }) => target.select()} />
          <CopyButton label={t("Copy")} text={() => text} />
        </div>
      )}
    </Labelled>
  );
}

"use client";
import { Check, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { setEditModeAction } from "@/server/actions/messages";
import { useAction } from "../admin/use-action";
import { Button } from "../ui/button";
import { useText } from "../ui/use-text";

export function EditModeButton({ isOn }: { isOn: boolean }): ReactNode {
  const t = useText();
  const { busy, run } = useAction();

  async function toggle(): Promise<void> {
    const result = await run(() => setEditModeAction(!isOn));
    // A new page has no marker left over from edit mode.
    if (result.ok && isOn) location.reload();
    if (!result.ok) toast.error(result.message);
  }

  return (
    <Button variant={isOn ? "primary" : "quiet"} className="max-sm:px-2" busy={busy} onClick={toggle}>
      {!busy && (isOn ? <Check /> : <Pencil />)}
      <span className="max-sm:sr-only">{isOn ? t("Done editing") : t("Edit text")}</span>
    </Button>
  );
}

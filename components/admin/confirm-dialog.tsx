"use client";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import { Dialog, DialogButtons } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { useAction } from "./use-action";

interface Props<Data> {
  title: string;
  description?: string;
  /** A consequence that visitors will notice. */
  warning?: ReactNode;
  confirmLabel: string;
  variant?: "primary" | "danger";
  action: () => Promise<ActionResult<Data>>;
  onDone?: (data: Data) => void;
  onClose: () => void;
  /** Holds the button back, until a choice is made or something has loaded. */
  isBlocked?: boolean;
  shape?: "box" | "wide";
  children?: ReactNode;
}

/** Asks before running an action, and stays open with the reason if it fails. */
export function ConfirmDialog<Data>({ variant = "danger", ...props }: Props<Data>): ReactNode {
  const { busy, run } = useAction();
  const [error, setError] = useState<string>();

  async function confirm(): Promise<void> {
    const result = await run(props.action);
    if (!result.ok) return setError(result.message);
    props.onClose();
    props.onDone?.(result.data);
  }

  return (
    <Dialog shape={props.shape} title={props.title} description={props.description} onClose={props.onClose}>
      <div className="grid grid-cols-1 gap-3">
        {props.children}
        {props.warning && <Notice tone="caution">{props.warning}</Notice>}
        {error && <Notice tone="danger">{error}</Notice>}
      </div>
      <DialogButtons variant={variant} busy={busy} disabled={props.isBlocked} onClick={confirm}>
        {props.confirmLabel}
      </DialogButtons>
    </Dialog>
  );
}

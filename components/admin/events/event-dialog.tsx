"use client";
import type { ReactNode } from "react";
import type { ActionResult } from "@/lib/admin/action-result";
import type { Event, EventValues } from "@/lib/features/events/event";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { showFailure, useAction } from "../use-action";
import { EventFields, useEventForm } from "./event-form";
import { MarketTimes, useHasClocks } from "./market-times";

interface Props {
  title: string;
  description: string;
  submitLabel: string;
  /** When these change, so do the entries that have not been edited. */
  values?: EventValues;
  action: (values: EventValues) => Promise<ActionResult<Event>>;
  /** Sees the values first, and says whether it has taken them over from `action`. */
  divert?: (values: EventValues) => boolean;
  onDone: (event: Event) => void;
  onClose: () => void;
  /** What visitors will notice, given whether the window that has been entered is open now. */
  warning?: (isOpen: boolean) => string | undefined;
  children?: ReactNode;
}

/** An event's name and window, for creating, moving and duplicating one. */
export function EventDialog(props: Props): ReactNode {
  const t = useText();
  const { run } = useAction();
  const event = useEventForm(props.values);
  const hasClocks = useHasClocks();
  const { form, timing, isOpen } = event;
  const { errors, isSubmitting, isSubmitSuccessful, dirtyFields } = form.formState;
  const warning = timing && props.warning?.(isOpen);

  async function submit(input: EventValues): Promise<void> {
    if (props.divert?.(input)) return;
    const result = await run(() => props.action(input));
    if (result.ok) props.onDone(result.data);
    else showFailure(form, result);
  }

  return (
    <Dialog title={props.title} description={props.description} onClose={props.onClose}>
      <form noValidate onSubmit={form.handleSubmit(submit)} className="grid grid-cols-1 gap-4">
        {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
        <EventFields {...event}>
          {!dirtyFields.scheduledStartAt && !dirtyFields.scheduledEndAt && props.children}
        </EventFields>
        {hasClocks && (timing?.scheduledStartAt ?? timing?.scheduledEndAt) && timing && (
          <div className="rounded-lg bg-canvas p-3">
            <p className="mb-2 text-xs text-muted">{t("Markets, in local time")}</p>
            <MarketTimes timing={timing} />
          </div>
        )}
        {warning && <Notice tone="caution">{warning}</Notice>}
        <DialogButtons type="submit" busy={isSubmitting || isSubmitSuccessful}>
          {props.submitLabel}
        </DialogButtons>
      </form>
    </Dialog>
  );
}

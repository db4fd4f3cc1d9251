"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { useNow } from "next-intl";
import { type ReactNode, useState } from "react";
import { FormProvider, useForm, useWatch } from "react-hook-form";
import { z } from "zod";
import type { ActionResult } from "@/lib/admin/action-result";
import { resolveEntry } from "@/lib/base/time/wall-entry";
import type { Event, EventValues } from "@/lib/features/events/event";
import { isCandidate } from "@/lib/model/publishing/live-rule";
import { windowIssues } from "@/lib/model/publishing/window";
import { nameSchema } from "@/lib/model/resources/value-schemas";
import { Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { instantEntrySchema } from "../fields/entries";
import { ZoneSelect } from "../fields/zone-select";
import { InstantField } from "../form/instant-field";
import { useSite } from "../site-context";
import { showFailure, useAction } from "../use-action";

interface Props {
  title: string;
  description: string;
  submitLabel: string;
  /** When these change, so do the entries that have not been edited. */
  values?: EventValues;
  action: (values: EventValues) => Promise<ActionResult<Event>>;
  onDone: (event: Event) => void;
  onClose: () => void;
  /** What visitors will notice, given whether the window that has been entered is open now. */
  warning?: (isOpen: boolean) => string | undefined;
  children?: ReactNode;
}

const BLANK: EventValues = { name: "", scheduledStartAt: null, scheduledEndAt: null };

/** An event's name and window, for creating, moving and duplicating one. */
export function EventDialog({ values = BLANK, ...props }: Props): ReactNode {
  const t = useText();
  const { run } = useAction();
  const [zone, setZone] = useState(useSite().timeZone);
  const instant = instantEntrySchema(t, zone);
  const schema = z
    .object({ name: nameSchema(80), scheduledStartAt: instant, scheduledEndAt: instant })
    .superRefine((window, context) => {
      for (const { field, message } of windowIssues(window))
        context.addIssue({ code: "custom", path: [field], message: String(message) });
    });
  const { name, scheduledStartAt, scheduledEndAt } = values;
  const form = useForm({
    resolver: zodResolver(schema),
    values: { name, scheduledStartAt, scheduledEndAt },
    resetOptions: { keepDirtyValues: true },
  });
  const { errors, isSubmitting, isSubmitSuccessful, dirtyFields } = form.formState;
  const now = useNow({ updateInterval: 1000 }).getTime();
  const [start, end] = useWatch({ control: form.control, name: ["scheduledStartAt", "scheduledEndAt"] }).map(
    (entry) => resolveEntry(entry, zone).instant,
  );
  const isEntered = start !== undefined && end !== undefined;
  const warning = isEntered && props.warning?.(isCandidate({ scheduledStartAt: start, scheduledEndAt: end }, now));

  async function submit(input: EventValues): Promise<void> {
    const result = await run(() => props.action(input));
    if (result.ok) props.onDone(result.data);
    else showFailure(form, result);
  }

  return (
    <Dialog title={props.title} description={props.description} onClose={props.onClose}>
      <FormProvider {...form}>
        <form noValidate onSubmit={form.handleSubmit(submit)} className="grid grid-cols-1 gap-4">
          {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
          <Labelled label={t("Name")} error={errors.name?.message}>
            {(control) => (
              <Input
                {...control}
                {...form.register("name")}
                dir="auto"
                autoComplete="off"
                placeholder={t("Black Friday")}
              />
            )}
          </Labelled>
          {!dirtyFields.scheduledStartAt && !dirtyFields.scheduledEndAt && props.children}
          <InstantField name="scheduledStartAt" label={t("Start")} zone={zone} />
          <InstantField name="scheduledEndAt" label={t("End")} zone={zone} />
          <ZoneSelect value={zone} onChange={setZone} />
          {warning && <Notice tone="caution">{warning}</Notice>}
          <DialogButtons type="submit" busy={isSubmitting || isSubmitSuccessful}>
            {props.submitLabel}
          </DialogButtons>
        </form>
      </FormProvider>
    </Dialog>
  );
}

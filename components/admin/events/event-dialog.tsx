"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { type ReactNode, useState } from "react";
import { FormProvider, useForm } from "react-hook-form";
import { z } from "zod";
import type { ActionResult } from "@/lib/admin/action-result";
import type { Event, EventValues } from "@/lib/events/event";
import { windowIssues } from "@/lib/publishing/window";
import { nameSchema } from "@/lib/resources/value-schemas";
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
        context.addIssue({ code: "custom", path: [field], message });
    });
  const { name, scheduledStartAt, scheduledEndAt } = values;
  const form = useForm({
    resolver: zodResolver(schema),
    values: { name, scheduledStartAt, scheduledEndAt },
    resetOptions: { keepDirtyValues: true },
  });
  const { errors, isSubmitting, isSubmitSuccessful, dirtyFields } = form.formState;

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
          <DialogButtons type="submit" busy={isSubmitting || isSubmitSuccessful}>
            {props.submitLabel}
          </DialogButtons>
        </form>
      </FormProvider>
    </Dialog>
  );
}

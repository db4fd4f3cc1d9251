"use client";
// An event's name, dates and clock, for each dialog that asks for them.
import { zodResolver } from "@hookform/resolvers/zod";
import { useNow } from "next-intl";
import { type ReactNode, useState } from "react";
import { FormProvider, useForm, type UseFormReturn, useWatch } from "react-hook-form";
import { z } from "zod";
import { type InstantEntry, resolveEntry } from "@/lib/base/time/wall-entry";
import type { EventValues } from "@/lib/features/events/event";
import { widestWindow } from "@/lib/model/publishing/live-rule";
import { marketWindowsIn } from "@/lib/model/publishing/market-clock";
import { windowIssues } from "@/lib/model/publishing/window";
import { nameSchema, REQUIRED } from "@/lib/model/resources/value-schemas";
import { Choice, Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { instantEntrySchema } from "../fields/entries";
import { ZoneSelect } from "../fields/zone-select";
import { InstantField } from "../form/instant-field";
import { useSite } from "../site-context";
import { type Timing, useHasClocks } from "./market-times";

interface Entries {
  name: string;
  scheduledStartAt: InstantEntry;
  scheduledEndAt: InstantEntry;
  localTime: boolean;
}

export interface EventForm {
  form: UseFormReturn<Entries, unknown, Required<EventValues>>;
  zone: string;
  setZone: (zone: string) => void;
  /** What has been entered, while that makes sense. */
  timing: Timing | undefined;
  /** Whether it would be running now, in some market. */
  isOpen: boolean;
}

const BLANK: EventValues = { name: "", scheduledStartAt: null, scheduledEndAt: null };

/** When `values` change, so do the entries that have not been edited. */
export function useEventForm(values = BLANK, { needsStart = false } = {}): EventForm {
  const t = useText();
  const site = useSite();
  const [zone, setZone] = useState(site.timeZone);
  const instant = instantEntrySchema(t, zone);
  const schema = z
    .object({
      name: nameSchema(80),
      scheduledStartAt: instant.refine((start) => !needsStart || start !== null, REQUIRED),
      scheduledEndAt: instant,
      localTime: z.boolean(),
    })
    .superRefine((window, context) => {
      for (const { field, message } of windowIssues(window))
        context.addIssue({ code: "custom", path: [field], message: String(message) });
    });
  const { name, scheduledStartAt, scheduledEndAt, localTime = false } = values;
  const form = useForm<Entries, unknown, Required<EventValues>>({
    resolver: zodResolver(schema),
    values: { name, scheduledStartAt, scheduledEndAt, localTime },
    resetOptions: { keepDirtyValues: true },
  });
  const now = useNow({ updateInterval: 1000 }).getTime();
  const entries = useWatch({ control: form.control, name: ["scheduledStartAt", "scheduledEndAt", "localTime"] });
  const [start, end] = [entries[0], entries[1]].map((entry) => resolveEntry(entry, zone).instant);
  const isSound = start !== undefined && end !== undefined && !(start && end && end <= start);
  const timing = isSound ? { scheduledStartAt: start, scheduledEndAt: end, localTime: entries[2] } : undefined;
  const zones = site.locales.map((locale) => locale.zone);
  const span = timing && widestWindow({ ...timing, marketWindows: marketWindowsIn(site.timeZone, zones, timing) });
  return { form, zone, setZone, timing, isOpen: Boolean(span && span.start <= now && now < span.end) };
}

export function EventFields({ form, zone, setZone, children }: EventForm & { children?: ReactNode }): ReactNode {
  const t = useText();
  const site = useSite();
  const isLocal = useWatch({ control: form.control, name: "localTime" });
  const hasClocks = useHasClocks() || form.formState.defaultValues?.localTime;
  function choose(localTime: boolean): void {
    form.setValue("localTime", localTime, { shouldDirty: true });
    // The times that every market is to go by are stored as those of the site's zone.
    if (localTime) setZone(site.timeZone);
  }
  return (
    <FormProvider {...form}>
      <Labelled label={t("Name")} error={form.formState.errors.name?.message}>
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
      {children}
      <InstantField name="scheduledStartAt" label={t("Start")} zone={zone} />
      <InstantField name="scheduledEndAt" label={t("End")} zone={zone} />
      {hasClocks && (
        <fieldset className="grid gap-2">
          <legend className="mb-1.5 text-sm font-medium">{t("It starts and ends")}</legend>
          {[false, true].map((localTime) => (
            <Choice
              key={String(localTime)}
              type="radio"
              name="clock"
              label={localTime ? t("At this time on each market’s clock") : t("At the same moment everywhere")}
              checked={isLocal === localTime}
              onChange={() => choose(localTime)}
            />
          ))}
        </fieldset>
      )}
      {!isLocal && <ZoneSelect value={zone} onChange={setZone} />}
    </FormProvider>
  );
}

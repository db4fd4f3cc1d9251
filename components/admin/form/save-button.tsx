"use client";
import type { ReactNode } from "react";
import { useFormState } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { useTimes } from "../time/use-times";
import { usePlan } from "./use-plan";

/** Says what saving will do. */
export function SaveButton({ view, zone, formId }: { view: FormView; zone: string; formId: string }): ReactNode {
  const t = useText();
  const times = useTimes(zone);
  const { kind, after, now } = usePlan(view, zone);
  const labels = {
    save: t("Save"),
    publish: t("Publish now"),
    schedule: t("Schedule for {start}", { start: times.instant(after.scheduledStartAt ?? now) }),
    unpublish: t("Take offline now"),
    withhold: t("Withhold now"),
  };
  return (
    <Button type="submit" form={formId} variant="primary" busy={useFormState().isSubmitting} suppressHydrationWarning>
      {labels[kind]}
    </Button>
  );
}

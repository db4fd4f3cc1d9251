"use client";
import type { BaseSyntheticEvent, ReactNode } from "react";
import { useFormState } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { useTimes } from "../time/use-times";
import { usePlan } from "./use-plan";

export function isDraftSubmit(event: BaseSyntheticEvent | undefined): boolean {
  return event?.nativeEvent instanceof SubmitEvent && event.nativeEvent.submitter?.getAttribute("value") === "draft";
}

/** Each says what it will do. The draft's comes first, so that Enter in a field never publishes over a ready row. */
export function SaveButtons({
  view,
  zone,
  formId,
  hasDrafts,
}: {
  view: FormView;
  zone: string;
  formId: string;
  hasDrafts: boolean;
}): ReactNode {
  const t = useText();
  const times = useTimes(zone);
  const { kind, after, now } = usePlan(view, zone);
  const { row, draft, mayEdit, mayWrite, isDraftAside } = view;
  const submit = { type: "submit", form: formId, busy: useFormState().isSubmitting } as const;
  // A row that is not ready is hidden anyway, and needs no draft.
  const offersDraft = hasDrafts && row && mayEdit && !isDraftAside && (row.publishReady !== false || draft);
  const labels = {
    save: draft ? t("Apply draft") : t("Save"),
    publish: t("Publish now"),
    schedule: t("Schedule for {start}", { start: times.instant(after.scheduledStartAt ?? now) }),
    unpublish: t("Take offline now"),
    withhold: t("Withhold now"),
  };
  return (
    <>
      {offersDraft && (
        <Button {...submit} value="draft" variant={mayWrite ? "secondary" : "primary"}>
          {t("Save draft")}
        </Button>
      )}
      {mayWrite && (
        <Button {...submit} variant="primary" suppressHydrationWarning>
          {labels[kind]}
        </Button>
      )}
    </>
  );
}

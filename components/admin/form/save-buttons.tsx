"use client";
import type { BaseSyntheticEvent, ReactNode } from "react";
import { useFormState } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import type { ResourceView } from "../../../lib/admin/site-view";
import { isReleased } from "../../../lib/model/publishing/held";
import { Button } from "../../ui/button";
import { useIsHydrated } from "../../ui/use-is-hydrated";
import { useText } from "../../ui/use-text";
import type { Asking } from "../reviews/use-asking";
import { useTimes } from "../time/use-times";
import { usePlan } from "./use-plan";
import type { SharedPublishing } from "./use-shared-publishing";

export function isDraftSubmit(event: BaseSyntheticEvent | undefined): boolean {
  return event?.nativeEvent instanceof SubmitEvent && event.nativeEvent.submitter?.getAttribute("value") === "draft";
}

interface Props {
  resource: ResourceView;
  view: FormView;
  zone: string;
  formId: string;
  asking: Asking;
  shared: SharedPublishing;
}

/** Each says what it will do. The draft's comes first, so that Enter in a field never publishes over a ready row. */
export function SaveButtons({ resource, view, zone, formId, asking, shared }: Props): ReactNode {
  const t = useText();
  const times = useTimes(zone);
  const { kind, after, now } = usePlan(view, zone);
  const { row, draft, mayEdit, mayWrite, isDraftAside } = view;
  const { isSubmitting, isDirty } = useFormState();
  const submit = { type: "submit", form: formId, busy: isSubmitting } as const;
  const isAsPublished = Boolean(row) && kind !== "save" && !draft && !isDirty && !shared.appliesTo({});
  // Before the scripts have loaded, nothing knows what has been typed.
  const resting = useIsHydrated() && isAsPublished;
  // A row that is not ready is hidden anyway, and needs no draft, unless its synced fields reach one that is approved.
  const siblings = view.record?.versions.find(({ version }) => version === row?.version)?.rows ?? [];
  const needsDraft =
    row?.publishReady !== false || draft || (resource.needsApproval && view.mayEditSynced && siblings.some(isReleased));
  const offersDraft = !resource.isExternal && row && mayEdit && !isDraftAside && needsDraft;
  const ask = asking.isNeeded ? asking.ask : undefined;
  const { visible, schedule, locale } = resource.traits;
  const isHeldBack = !row && !visible && (schedule || locale);
  const skipsApproval = resource.needsApproval && !isHeldBack && [after, row ?? after].some(isReleased);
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
        <Button {...submit} value="draft" variant={mayWrite || ask ? "secondary" : "primary"}>
          {t("Save draft")}
        </Button>
      )}
      {mayWrite && (
        <Button
          {...submit}
          variant={ask || skipsApproval ? "secondary" : "primary"}
          resting={resting}
          title={resting ? t("Nothing has changed.") : undefined}
          suppressHydrationWarning
        >
          {skipsApproval ? t("Skip approval…") : labels[resource.needsApproval ? "save" : kind]}
        </Button>
      )}
      {ask && (
        <Button variant="primary" busy={submit.busy} onClick={ask}>
          {asking.label}
        </Button>
      )}
    </>
  );
}

"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import type { FormView } from "../../../lib/admin/form-view";
import type { ResourceView } from "../../../lib/admin/site-view";
import { reviewPath } from "../../../lib/features/reviews/review-path";
import type { ReviewSummary } from "../../../lib/features/reviews/summary";
import type { Values } from "../../../lib/schema/row";
import { useText } from "../../ui/use-text";
import type { RowForm } from "../form/use-row-form";
import type { SharedPublishing } from "../form/use-shared-publishing";
import { useSite } from "../site-context";
import { LazyAskDialog, LazyStepDialog } from "./lazy-dialogs";

export interface Asking {
  /** Missing where there is nothing that the user could ask for. */
  ask: (() => void) | undefined;
  label: string;
  /** A review is the user's only way to publish this. */
  isNeeded: boolean;
  dialog: ReactNode;
}

/** Asks for a review of a form's row. What has been typed is saved as its draft first. */
export function useAsking(
  resource: ResourceView,
  view: FormView,
  { form, save, changesOf }: RowForm,
  shared: SharedPublishing,
): Asking {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const [asking, setAsking] = useState<{ fix?: Values }>();
  const { row, draft, isDraftAside } = view;
  const { isDirty } = form.formState;
  const pending = view.reviews.find(({ fix }) => Boolean(fix) === Boolean(isDraftAside));
  const hasNews = pending
    ? isDirty || pending.hasChanged || pending.state === "changes-requested"
    : isDirty || draft !== undefined || row?.publishReady === false;

  const ask = form.handleSubmit(async (values) => {
    if (isDraftAside) setAsking({ fix: isDirty ? changesOf(values) : undefined });
    else if (!isDirty || (await save(values, { asDraft: true, publishAllLocales: shared.appliesTo }))) setAsking({});
  });

  function sent({ id }: ReviewSummary): void {
    if (!isDraftAside) return;
    // The review holds these edits from here on.
    flushSync(() => form.reset());
    router.push(reviewPath(id));
  }

  const onClose = (): void => setAsking(undefined);
  const address = row && { resource: resource.name, id: row.id, version: row.version, locale: row.locale };
  const chosen = { rows: address && [{ ...address, values: asking?.fix }] };
  return {
    ask: row && view.mayEdit && !resource.isExternal && hasNews ? () => void ask() : undefined,
    label: pending ? t("Ask again") : t("Ask for review"),
    isNeeded: resource.needsApproval || !site.can("publish", resource.name),
    dialog:
      asking &&
      (pending ? (
        <LazyStepDialog
          step="askAgain"
          review={pending}
          chosen={asking.fix && chosen}
          onDone={sent}
          onClose={onClose}
        />
      ) : (
        <LazyAskDialog chosen={chosen} onDone={sent} onClose={onClose} />
      )),
  };
}

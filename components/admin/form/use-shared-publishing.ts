import { useState } from "react";
import type { FormView } from "@/lib/admin/form-view";
import type { RowState } from "@/lib/admin/versions-view";
import { changedValues, pickValues, SHARED_PUBLISHING, type Values } from "@/lib/schema/row";
import { useSite } from "../site-context";

export interface SharedPublishing {
  otherLocales: string[];
  isChecked: boolean;
  setChecked: (checked: boolean) => void;
  /** Whether a save of these changes is to go to the other locales too. */
  appliesTo: (changes: Values) => boolean;
}

/** Locales that are in step with the global row stay in step, unless the editor says otherwise. */
export function useSharedPublishing({ row, draft }: FormView, versionRows: readonly RowState[]): SharedPublishing {
  const { globalLocale } = useSite();
  const [choice, setChecked] = useState<boolean>();
  const others = versionRows.filter((other) => other.locale !== row?.locale);
  const shared = pickValues(row ?? {}, SHARED_PUBLISHING);
  const isInStep =
    row?.locale === globalLocale &&
    others.every((other) => Object.keys(changedValues({ ...other }, shared)).length === 0);
  const draftChoice =
    draft && SHARED_PUBLISHING.some((name) => name in draft.values) ? draft.publishAllLocales : undefined;
  return {
    otherLocales: others.flatMap(({ locale }) => locale ?? []),
    isChecked: choice ?? draftChoice ?? isInStep,
    setChecked,
    appliesTo: (changes) =>
      others.length > 0 && (choice ?? draftChoice ?? (isInStep && SHARED_PUBLISHING.some((name) => name in changes))),
  };
}

"use client";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { DraftView } from "@/lib/admin/draft-view";
import type { FieldDiff } from "@/lib/content/history/field-diffs";
import { editableFields } from "@/lib/model/resources/fields-of";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { DiffValue } from "../diff/diff-value";
import { FieldDiffs } from "../diff/field-diffs";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

function Conflict({ draft, conflict }: { draft: DraftView; conflict: FieldDiff }): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const { resource, id, version, locale, revision } = draft.row;
  const field = editableFields(site.resource(resource)).find(({ name }) => name === conflict.field);

  const keep = (value: unknown) => async (): Promise<void> => {
    const seen = { id: draft.id, revision: draft.revision };
    const result = await run(() =>
      call("form.save", {
        resource,
        id,
        version,
        locale,
        revision,
        draft: seen,
        values: { [conflict.field]: value },
        asDraft: true,
      }),
    );
    if (!result.ok) toast.error(result.message);
  };

  return (
    <div className="mt-1.5">
      <Notice tone="danger">
        <p className="font-medium">{t("Conflict. Since the draft changed this field, the row has too:")}</p>
        {field && <DiffValue field={field} diff={conflict} titles={draft.titles} />}
        {site.can("edit", resource) && site.canEditLocale(locale) && !field?.readOnly && (
          <div className="mt-2 flex flex-wrap gap-2">
            <Button disabled={busy} onClick={keep(draft.values[conflict.field])}>
              {t("Keep the draft’s")}
            </Button>
            <Button disabled={busy} onClick={keep(conflict.after)}>
              {t("Keep the row’s")}
            </Button>
          </div>
        )}
      </Notice>
    </div>
  );
}

/** What publishing a draft would change in its row, field by field, with any conflict and the means to settle it. */
export function DraftChanges({ draft }: { draft: DraftView }): ReactNode {
  const t = useText();
  const conflictOf = ({ field }: FieldDiff): ReactNode => {
    const conflict = draft.conflicts.find((other) => other.field === field);
    return conflict && <Conflict draft={draft} conflict={conflict} />;
  };
  return (
    <div className="grid grid-cols-1 gap-2 text-sm">
      <FieldDiffs resource={draft.row.resource} diffs={draft.diffs} titles={draft.titles} below={conflictOf} />
      {draft.diffs.length === 0 && <p className="text-muted">{t("The row holds all of these edits by now.")}</p>}
      {draft.publishAllLocales && (
        <p className="text-xs text-muted">{t("Its readiness and dates go to the version’s other locales too.")}</p>
      )}
      {draft.rowHasChanged && draft.conflicts.length === 0 && (
        <p className="text-xs text-muted">
          {t("The row has been saved since, in other fields. Publishing keeps those changes.")}
        </p>
      )}
    </div>
  );
}

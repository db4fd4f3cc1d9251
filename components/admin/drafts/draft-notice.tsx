"use client";
import { type ReactNode, useState } from "react";
import type { DraftView } from "@/lib/admin/draft-view";
import { rowPath } from "@/lib/admin/paths";
import { Button, ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useTimes } from "../time/use-times";
import { DiscardDraftsDialog } from "./discard-drafts-dialog";
import { DraftChanges } from "./draft-changes";

export function DraftNotice({
  draft,
  mayEdit,
  mayFix,
}: {
  draft: DraftView;
  mayEdit: boolean;
  mayFix: boolean;
}): ReactNode {
  const t = useText();
  const times = useTimes();
  const [isDiscarding, setDiscarding] = useState(false);
  return (
    <Notice tone="caution">
      <p suppressHydrationWarning>
        {t("This is a draft, saved by {name} on {time}. Visitors see none of it.", {
          name: draft.updatedBy,
          time: times.instant(draft.updatedAt),
        })}
      </p>
      <details open={draft.conflicts.length > 0} className="mt-1">
        <summary className="w-fit py-1 font-medium">
          {t("{count, plural, one {# change} other {# changes}}", { count: draft.diffs.length })}
        </summary>
        <div className="my-1 rounded-md border bg-surface p-3">
          <DraftChanges draft={draft} />
        </div>
      </details>
      <div className="mt-1.5 flex flex-wrap gap-2 empty:hidden">
        {mayFix && (
          <ButtonLink href={rowPath(draft.row.resource, draft.row, { draft: "aside" })}>
            {t("Edit the row without it")}
          </ButtonLink>
        )}
        {mayEdit && <Button onClick={() => setDiscarding(true)}>{t("Discard draft")}</Button>}
      </div>
      {isDiscarding && <DiscardDraftsDialog drafts={[draft]} onClose={() => setDiscarding(false)} />}
    </Notice>
  );
}

"use client";
import type { ReactNode } from "react";
import type { DraftView } from "@/lib/admin/draft-view";
import type { SeenDraft } from "@/lib/content/drafts/draft";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";

export const asSeen = (drafts: readonly DraftView[]): SeenDraft[] =>
  drafts.map(({ id, revision }) => ({ id, revision }));

export function DiscardDraftsDialog({
  drafts,
  onClose,
}: {
  drafts: readonly DraftView[];
  onClose: () => void;
}): ReactNode {
  const t = useText();
  return (
    <ConfirmDialog
      title={t("Discard {count, plural, one {this draft} other {# drafts}}?", { count: drafts.length })}
      description={t("The edits are lost for good. What is published stays as it is.")}
      confirmLabel={t("Discard")}
      action={() => call("drafts.discard", { drafts: asSeen(drafts) })}
      onClose={onClose}
    />
  );
}

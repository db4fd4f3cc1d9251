"use client";
import { type ReactNode, useState } from "react";
import type { DraftView } from "@/lib/admin/draft-view";
import type { CarryView } from "@/lib/admin/save-row";
import type { MissingRelated } from "@/lib/features/drafts/missing-related";
import { Choice } from "../../ui/controls";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";
import { asSeen } from "./discard-drafts-dialog";

interface Props {
  drafts: readonly DraftView[];
  onDone: (offers: CarryView[]) => void;
  onClose: () => void;
}

export function PublishDraftsDialog({ drafts, onDone, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const related = useLoaded(() => call("drafts.missingRelated", { drafts: asSeen(drafts) }));
  const [included, setIncluded] = useState<MissingRelated[]>([]);
  const conflicted = drafts.filter(({ conflicts }) => conflicts.length > 0).length;
  const hidden = drafts.filter(({ row }) => row.status === "not-ready");
  const released = hidden.filter(({ row, values }) =>
    site.resource(row.resource).traits.visible ? values.publishReady : "scheduledEndAt" in values || values.eventId,
  ).length;
  const unready = hidden.length - released;

  return (
    <ConfirmDialog
      title={t("Publish {count, plural, one {this draft} other {# drafts}}?", { count: drafts.length })}
      description={t("The edits go into their rows together, or not at all. Each row keeps to its dates.")}
      warning={
        unready > 0 &&
        t("{count, plural, one {# row is} other {# rows are}} not ready, and will stay hidden.", { count: unready })
      }
      variant="primary"
      confirmLabel={t("Publish")}
      isBlocked={!related?.ok || conflicted > 0}
      action={() => call("form.publishDrafts", { drafts: asSeen(drafts), includeRelated: included })}
      onDone={onDone}
      onClose={onClose}
    >
      {released > 0 && (
        <Notice tone="caution">
          {t("{count, plural, one {# row was} other {# rows were}} hidden so far, and can go live with this.", {
            count: released,
          })}
        </Notice>
      )}
      {conflicted > 0 && (
        <Notice tone="danger">
          {t("{count, plural, one {# draft has} other {# drafts have}} a conflict. Settle that first.", {
            count: conflicted,
          })}
        </Notice>
      )}
      {related?.ok === false && <Notice tone="danger">{related.message}</Notice>}
      {related?.ok && related.data.length > 0 && (
        <fieldset className="grid gap-2.5">
          <legend className="mb-2.5 text-sm">
            {t("These related records are not live, so visitors would not see them. Publish them too?")}
          </legend>
          {related.data.map((record) => {
            const kind = site.resource(record.resource).singularLabel;
            return (
              <Choice
                key={`${record.resource} ${record.id}`}
                type="checkbox"
                label={record.title}
                help={
                  record.canInclude
                    ? [kind, record.version, record.locale && site.briefLocaleName(record.locale)]
                        .filter(Boolean)
                        .join(" · ")
                    : t("{kind}. Its dates or a withheld row keep it offline.", { kind })
                }
                disabled={!record.canInclude}
                checked={included.includes(record)}
                onChange={({ target }) =>
                  setIncluded(target.checked ? [...included, record] : included.filter((other) => other !== record))
                }
              />
            );
          })}
        </fieldset>
      )}
    </ConfirmDialog>
  );
}

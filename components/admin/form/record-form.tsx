"use client";
import clsx from "clsx";
import { type ReactNode, useId, useState } from "react";
import { FormProvider } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import { listPath } from "@/lib/admin/paths";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Thread } from "@/lib/features/comments/read-threads";
import { editableFields, titleOf } from "@/lib/model/resources/fields-of";
import { Notice } from "../../ui/notice";
import { useInSentence, useText } from "../../ui/use-text";
import { CommentsButton } from "../comments/comments-button";
import { CommentMarkers } from "../comments/markers";
import { useComments } from "../comments/use-comments";
import { joinTitles } from "../fields/join-titles";
import { ZoneSelect } from "../fields/zone-select";
import { CarryNotice } from "../history/carry-notice";
import { CoveredNotice } from "../inheritance/covered-notice";
import { LazyPreview, PreviewButton } from "../live-preview/preview-button";
import { usePreviewing } from "../live-preview/use-previewing";
import { Slot } from "../plugins/admin-plugins";
import { Presence } from "../presence/presence";
import { RecoveredEdits } from "../recovery/recovered-edits";
import { ReviewNotice } from "../reviews/review-notice";
import { useAsking } from "../reviews/use-asking";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { VersionTag } from "../tags";
import { useRefreshAt } from "../time/use-clock";
import { ConflictNotice } from "./conflict-notice";
import { ContentFields } from "./content-fields";
import { FormNotices } from "./form-notices";
import type { RecordFormState } from "./record-form-state";
import { RecordMenu } from "./record-menu";
import { isDraftSubmit, SaveButtons } from "./save-buttons";
import { hasNothingUnsaved, useUnsavedWarning } from "./unsaved";
import { usePinnedVersion } from "./use-pinned-version";
import { useRowForm } from "./use-row-form";
import { useSharedPublishing } from "./use-shared-publishing";

export interface Props {
  resource: ResourceView;
  view: FormView;
  threads?: Thread[];
}

/** The form for one row of any resource, or for a new record. */
export function RecordForm({ resource, view, threads }: Props): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const formId = useId();
  const { row, record, locale } = view;
  const [zone, setZone] = useState(site.timeZone);
  const rowForm = useRowForm(resource, view, zone);
  const { form, conflict, carry, dismissCarry, save } = rowForm;
  const [restoredTitles, setRestoredTitles] = useState<RelatedTitles>({});
  const comments = useComments(resource, view, threads);
  const { isDirty, errors } = form.formState;
  const version = record?.versions.find((line) => line.version === row?.version);
  const versionRows = version?.rows ?? [];
  const shared = useSharedPublishing(view, versionRows);
  const asking = useAsking(resource, view, rowForm, shared);
  const previewing = usePreviewing(view.hasLivePreview);
  useUnsavedWarning(isDirty);
  usePinnedVersion(row?.version);
  useRefreshAt(record?.nextChange, view.now, hasNothingUnsaved);

  const titles = joinTitles(restoredTitles, view.titles, conflict?.titles ?? {});
  const setting = { locale: row?.locale ?? locale, zone, titles };
  const allFields = editableFields(resource);
  const state: RecordFormState = { resource, view, setting, setZone, versionRows, shared };
  const heading = row
    ? titleOf(resource, row) || t("Untitled")
    : t("New {name}", { name: inSentence(resource.singularLabel) });

  return (
    <FormProvider {...form}>
      <PageHeader
        parent={resource.isSingle ? undefined : { label: resource.label, href: listPath(resource.name, { locale }) }}
        title={resource.isSingle ? resource.label : heading}
        detail={row?.version && <VersionTag name={row.version} />}
        namesZone={zone !== site.timeZone || !allFields.some(({ type }) => type === "dateTime")}
        tools={
          row && (
            <>
              <Presence {...{ resource, row, locale }} isEditing={isDirty} />
              {comments && <CommentsButton comments={comments} />}
            </>
          )
        }
      >
        {isDirty && <span className="text-xs text-muted max-lg:hidden">{t("Unsaved edits")}</span>}
        <Slot name="editActions" props={state} />
        {view.hasLivePreview && <PreviewButton {...previewing} />}
        {row && record && <RecordMenu {...{ resource, view, row, record, versionRows, asking }} />}
        <SaveButtons {...{ resource, view, zone, formId, asking, shared }} />
      </PageHeader>
      {asking.dialog}
      <Slot name="editTop" props={state} />
      <div className="flex flex-1 items-start">
        <div
          className={clsx(
            "grid w-full grid-cols-1 items-start gap-x-8 gap-y-4 p-4 md:p-6",
            previewing.isOpen
              ? "shrink-0 max-lg:hidden lg:w-[clamp(24rem,40%,40rem)]"
              : "mx-auto max-w-7xl lg:grid-cols-[minmax(0,1fr)_21rem] lg:grid-rows-[auto_1fr]",
          )}
        >
          <form
            id={formId}
            noValidate
            className="contents"
            onSubmit={form.handleSubmit(
              (values, event) => save(values, { asDraft: isDraftSubmit(event), publishAllLocales: shared.appliesTo }),
              previewing.showForm,
            )}
          >
            <div className="grid grid-cols-1 gap-5 max-lg:mb-2 lg:row-span-2">
              {view.reviews.map((review) => (
                <ReviewNotice key={review.id} {...{ review, resource, view }} />
              ))}
              <FormNotices resource={resource} view={view} />
              <RecoveredEdits {...state} rowForm={rowForm} onTitles={setRestoredTitles} />
              {carry && <CarryNotice key={carry.revision} offer={carry} onDone={dismissCarry} />}
              {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
              {conflict && <ConflictNotice fields={allFields} conflict={{ ...conflict, titles }} />}
              {view.inheritance?.coveredBy && <CoveredNotice hider={view.inheritance.coveredBy} />}
              <CommentMarkers comments={comments}>
                <ContentFields resource={resource} view={view} setting={setting} />
              </CommentMarkers>
              {resource.publishingFields.length === 0 && allFields.some(({ type }) => type === "dateTime") && (
                <ZoneSelect zones={view.timeZones} value={zone} onChange={setZone} />
              )}
            </div>
            <div className="grid grid-cols-1 gap-4 empty:hidden">
              <Slot name="editPanels" props={state} />
            </div>
          </form>
          <div className={clsx("grid grid-cols-1 gap-4 empty:hidden", !previewing.isOpen && "lg:col-2")}>
            <Slot name="editAside" props={state} />
          </div>
        </div>
        {previewing.wasOpened && <LazyPreview {...state} {...previewing} />}
      </div>
    </FormProvider>
  );
}

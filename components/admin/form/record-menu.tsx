"use client";
import {
  ClipboardCheck,
  Bot,
  Copy,
  CornerDownRight,
  ExternalLink,
  Eye,
  EyeOff,
  FileText,
  History,
  Languages,
  Link2,
  Trash2,
  Undo2,
  Unlink,
} from "lucide-react";
import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { FormView } from "@/lib/admin/form-view";
import { historyPath, listPath, rowPath, showPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { RowState, VersionsView } from "@/lib/admin/versions-view";
import type { Row } from "@/lib/schema/row";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { useRowActions } from "../actions/use-row-actions";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { LazyInheritDialog } from "../inheritance/lazy-inherit-dialog";
import { LazyTranslateDialog, useMayTranslate } from "../machine-translation/translate-button";
import { usePreviewOnSite } from "../previews/use-preview-on-site";
import type { Asking } from "../reviews/use-asking";
import { useSite } from "../site-context";
import { TakeOfflineDialog } from "../take-offline-dialog";
import { LocalizeDialog } from "../translation/localize-dialog";
import { mayLeave } from "./unsaved";

const UsedByDialog = dynamic(async () => (await import("./used-by")).UsedByDialog, { ssr: false });
const DeleteRecordDialog = dynamic(async () => (await import("./used-by")).DeleteRecordDialog, { ssr: false });

interface Props {
  resource: ResourceView;
  view: FormView;
  row: Row;
  record: VersionsView;
  versionRows: readonly RowState[];
  asking: Asking;
}

export function RecordMenu({ resource, view, row, record, versionRows, asking: review }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const actions = useRowActions(resource, row);
  const preview = usePreviewOnSite();
  const [asking, setAsking] = useState<
    "row" | "record" | "duplicate" | "localize" | "translate" | "offline" | "inherit" | "detach" | "uses"
  >();
  const mayTranslate = useMayTranslate(resource.name);
  const close = (): void => setAsking(undefined);
  const { id, version, locale, revision } = row;
  const { traits } = resource;
  const canHoldCopy = traits.visible || traits.schedule || traits.locale;
  const market = site.localeName(view.locale);
  const isLocalization = !view.isFallback && locale !== site.globalLocale && versionRows.length > 1;
  const mayPreview =
    view.sitePath !== undefined && site.locales.some((one) => one.code === view.locale && one.mayPreview);
  const rowIsLive = versionRows.some((other) => other.locale === locale && other.status === "live");

  return (
    <>
      <Menu
        label={t("More actions")}
        items={[
          ...actions.items,
          !review.isNeeded &&
            review.ask !== undefined && { label: review.label, icon: ClipboardCheck, onSelect: review.ask },
          {
            label: t("Details"),
            icon: FileText,
            onSelect: () => mayLeave() && router.push(showPath(resource.name, { ...row, locale: view.locale })),
          },
          view.sitePath !== undefined && {
            label: t("View on the site"),
            icon: ExternalLink,
            onSelect: () => open(view.siteAddress, "_blank", "noopener"),
          },
          mayPreview &&
            Boolean(row.scheduledStartAt ?? row.scheduledEndAt) && {
              label: t("Preview on the site"),
              icon: Eye,
              onSelect: () => preview(view.sitePath, row, view.now, { locale: view.locale }),
            },
          mayPreview && {
            label: t("Preview with drafts"),
            icon: Eye,
            onSelect: () =>
              preview(view.sitePath, row, view.now, {
                locale: view.locale,
                includeDrafts: true,
                ignoreReady: row.publishReady === false,
              }),
          },
          !view.isFallback &&
            !resource.isExternal && {
              label: t("History"),
              icon: History,
              onSelect: () => mayLeave() && router.push(historyPath(resource.name, row)),
            },
          !resource.isSingle && { label: t("Used by"), icon: Link2, onSelect: () => setAsking("uses") },
          site.can("create", resource.name) &&
            !resource.isSingle && {
              label: t("Duplicate record"),
              icon: Copy,
              onSelect: () => mayLeave() && setAsking("duplicate"),
            },
          site.can("edit", resource.name) &&
            resource.traits.locale && {
              label: t("Localize into…"),
              icon: Languages,
              onSelect: () => mayLeave() && setAsking("localize"),
            },
          mayTranslate &&
            resource.traits.locale && {
              label: t("Translate what is missing…"),
              icon: Bot,
              onSelect: () => mayLeave() && setAsking("translate"),
            },
          view.mayWrite &&
            Boolean(view.inheritance?.hasCopies) && {
              label: t("Inherit what is the same…"),
              icon: CornerDownRight,
              onSelect: () => mayLeave() && setAsking("inherit"),
            },
          view.mayWrite &&
            !view.draft &&
            Boolean(row.ownFields) && {
              label: t("Make an independent copy"),
              icon: Unlink,
              onSelect: () => mayLeave() && setAsking("detach"),
            },
          site.can("publish", resource.name) &&
            resource.publishingFields.length > 0 && {
              label: t("Take offline everywhere"),
              icon: EyeOff,
              onSelect: () => setAsking("offline"),
            },
          site.can("delete", resource.name) &&
            site.canEditLocale(locale) &&
            isLocalization && { label: t("Remove this localization"), icon: Undo2, onSelect: () => setAsking("row") },
          site.can("delete", resource.name) &&
            !resource.isSingle && {
              label: t("Delete record"),
              icon: Trash2,
              danger: true,
              onSelect: () => setAsking("record"),
            },
        ]}
      />
      {actions.dialog}
      {asking === "localize" && (
        <LocalizeDialog resource={resource} ids={[id]} from={locale} version={version} onClose={close} />
      )}
      {asking === "translate" && (
        <LazyTranslateDialog resource={resource.name} id={id} locale={view.locale} onClose={close} />
      )}
      {asking === "inherit" && <LazyInheritDialog resources={[resource.name]} ids={[id]} onClose={close} />}
      {asking === "detach" && (
        <ConfirmDialog
          title={t("Make this an independent copy?")}
          description={t("It keeps every field as it is today, and gets no later fixes.")}
          warning={t(
            "Campaigns that it would inherit from no longer reach it, and it stays online when its original goes offline.",
          )}
          variant="primary"
          confirmLabel={t("Make it independent")}
          action={() =>
            call("form.save", {
              resource: resource.name,
              id,
              version,
              locale,
              revision,
              values: { ownFields: null },
              asDraft: false,
            })
          }
          onClose={close}
        />
      )}
      {asking === "offline" && <TakeOfflineDialog resource={resource} ids={[id]} onClose={close} />}
      {asking === "duplicate" && (
        <ConfirmDialog
          title={t("Duplicate “{title}”?", { title: record.title })}
          description={t("The new record gets this version in all its locales, without its dates.")}
          warning={!canHoldCopy && t("These records have no readiness, so the copy is live at once.")}
          variant="primary"
          confirmLabel={t("Duplicate")}
          action={() => call("records.duplicate", { resource: resource.name, id, version, publish: !canHoldCopy })}
          onDone={([copy]) => {
            if (traits.visible) toast(t("This is the copy. It is not ready in any locale."));
            else if (canHoldCopy) toast(t("This is the copy. Visitors do not see it until you publish its draft."));
            else toast(t("This is the copy."));
            if (copy) router.push(rowPath(resource.name, { id: copy.id, locale: view.locale }));
          }}
          onClose={close}
        />
      )}
      {asking === "row" && (
        <ConfirmDialog
          title={t("Remove the copy in {market}?", { market })}
          description={t("It moves to the trash. The other locales keep theirs.")}
          warning={rowIsLive && t("This row is live. Visitors will see another version or a fallback at once.")}
          confirmLabel={t("Remove localization")}
          action={() => call("records.deleteRow", { resource: resource.name, id, version, locale, revision })}
          onClose={close}
        />
      )}
      {asking === "uses" && <UsedByDialog resource={resource.name} id={id} onClose={close} />}
      {asking === "record" && (
        <DeleteRecordDialog
          resource={resource.name}
          id={id}
          title={t("Delete “{title}”?", { title: record.title })}
          description={
            resource.isExternal
              ? t("These records have no trash, so this cannot be undone.")
              : t("It moves to the trash, with all its versions and locales.")
          }
          warning={
            record.versions.some(({ liveIn }) => liveIn.length > 0) &&
            t("This record is live. It will go offline at once.")
          }
          confirmLabel={t("Delete record")}
          onDone={() => {
            toast(t("“{title}” is deleted.", { title: record.title }));
            router.replace(listPath(resource.name, { locale: view.locale }));
          }}
          onClose={close}
        />
      )}
    </>
  );
}

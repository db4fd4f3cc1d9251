import { CalendarPlus, EyeOff, Megaphone } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { type Text, useText } from "../../ui/use-text";
import type { RecordFormState } from "../form/record-form-state";
import { VersionCell } from "../list/cells";
import type { Column } from "../list/column";
import type { List } from "../list/list-context";
import { SelectionTask } from "../list/selection-task";
import { useSite } from "../site-context";
import { StatusBadge } from "../status-badge";
import type { AdminPlugin, ColumnContext, SlotProps } from "./admin-plugin";

// A plugin is on every page of the admin, so what only some need is loaded there.
const AddToEventDialog = dynamic(async () => (await import("../events/add-to-event-dialog")).AddToEventDialog, {
  ssr: false,
});
const CampaignDialog = dynamic(async () => (await import("../events/campaign-dialog")).CampaignDialog, { ssr: false });
const TakeOfflineDialog = dynamic(async () => (await import("../take-offline-dialog")).TakeOfflineDialog, {
  ssr: false,
});
const VersionsPanel = dynamic(async () => (await import("../versions/versions-panel")).VersionsPanel, { ssr: false });
const VersionsCard = dynamic(async () => (await import("../versions/versions-card")).VersionsCard);
const PublishingSection = dynamic(async () => (await import("../form/publishing-section")).PublishingSection);

function columns(t: Text, { resource }: ColumnContext): Column[] {
  const status: Column = {
    id: "status",
    header: t("Status"),
    meta: { className: "leading-tight max-sm:[&_time]:whitespace-normal 2xl:*:flex-nowrap" },
    cell: ({ row: { original } }) => <StatusBadge status={original.status} start={original.row.scheduledStartAt} />,
  };
  const version: Column = {
    id: "version",
    header: t("Version"),
    cell: ({ row }) => <VersionCell line={row.original} />,
  };
  return [...(resource.publishingFields.length > 0 ? [status] : []), ...(resource.traits.version ? [version] : [])];
}

function Tasks({ resource, ids }: SlotProps["listSelection"]): ReactNode {
  const t = useText();
  if (!useSite().can("publish", resource.name) || resource.publishingFields.length === 0) return null;
  return (
    <>
      {resource.recipes.length > 0 && (
        <SelectionTask label={t("Plan a campaign")} icon={Megaphone}>
          {(onClose) => <CampaignDialog {...{ resource, ids, onClose }} />}
        </SelectionTask>
      )}
      {resource.traits.schedule && (
        <SelectionTask label={t("Add to event")} icon={CalendarPlus}>
          {(onClose) => <AddToEventDialog {...{ resource, ids, onClose }} />}
        </SelectionTask>
      )}
      <SelectionTask label={t("Take offline…")} icon={EyeOff}>
        {(onClose) => <TakeOfflineDialog {...{ resource, ids, onClose }} />}
      </SelectionTask>
    </>
  );
}

function OpenVersions({ resource, versions, query }: List): ReactNode {
  return (
    versions && (
      <VersionsPanel
        resource={resource}
        record={versions}
        onClose={() => query.go({ versions: undefined }, "replace")}
      />
    )
  );
}

function Status({ resource, view: { row, record, isFallback }, versionRows }: RecordFormState): ReactNode {
  const status = isFallback
    ? record?.versions.find(({ version }) => version === row?.version)?.status
    : versionRows.find(({ locale }) => locale === row?.locale)?.status;
  return row && resource.publishingFields.length > 0 && <StatusBadge status={status} />;
}

const Panel = (form: RecordFormState): ReactNode =>
  form.resource.publishingFields.length > 0 && <PublishingSection {...form} />;

function Versions({ resource, view: { row, record } }: RecordFormState): ReactNode {
  return (
    record && resource.traits.version && <VersionsCard resource={resource} record={record} current={row?.version} />
  );
}

export const publishingPlugin: AdminPlugin = {
  columns: { publishing: columns },
  slots: {
    listSelection: { publishing: Tasks },
    listFooter: { versions: OpenVersions },
    editActions: { status: Status },
    editPanels: { publishing: Panel },
    editAside: { versions: Versions },
  },
};

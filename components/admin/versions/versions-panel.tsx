"use client";
import { Columns2, Copy, Merge, Pencil, Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { comparePath, listPath, rowPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import { leadingVersion, type VersionLine, type VersionsView } from "@/lib/admin/versions-view";
import { Button, ButtonLink } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { hasNothingUnsaved, mayLeave } from "../form/unsaved";
import { useSite } from "../site-context";
import { AxisLabels } from "../time/time-axis";
import { useRefreshAt } from "../time/use-clock";
import { CreateVersionDialog } from "./create-version-dialog";
import { DeleteVersionDialog } from "./delete-version-dialog";
import { MergeVersionDialog } from "./merge-version-dialog";
import { RenameVersionDialog } from "./rename-version-dialog";
import { VersionEntry } from "./version-entry";
import { WINDOW_LOOK } from "./version-lane";

interface Props {
  resource: ResourceView;
  record: VersionsView;
  /** The version whose form lies under the panel. */
  current?: string;
  onClose: () => void;
}

type Task = "create" | "rename" | "merge" | "delete";

function Legend(): ReactNode {
  const t = useText();
  const keys = [
    ["bg-live", t("Live now")],
    ["bg-coming", t("Will be live")],
    ["bg-muted", t("Past")],
    [WINDOW_LOOK, t("In its window, but not shown")],
  ];
  return (
    <ul aria-hidden className="flex flex-wrap gap-x-4 gap-y-1 border-t pt-3 text-xs text-muted">
      {keys.map(([look, label]) => (
        <li key={label} className="flex items-center gap-1.5">
          <span className={`h-2.5 w-4 rounded-xs ${look}`} />
          {label}
        </li>
      ))}
    </ul>
  );
}

export function VersionsPanel({ resource, record, current, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const [task, setTask] = useState<{ kind: Task; version: VersionLine }>();
  useRefreshAt(record.nextChange, record.now, hasNothingUnsaved);

  const { id, locale, versions } = record;
  const source = versions.find(({ name }) => name === current) ?? leadingVersion(versions);
  const begin = (kind: Task, version: VersionLine | undefined) => (): void => {
    const leavesForm = kind === "create" || version?.name === current;
    if (version && (!leavesForm || mayLeave())) setTask({ kind, version });
  };
  const mayMerge =
    site.can("publish", resource.name) &&
    site.can("delete", resource.name) &&
    versions.some(({ name }) => name === site.firstVersion);
  const pathOf = (version?: string): string => rowPath(resource.name, { id, version, locale });
  const dialog = task && { resource, record, version: task.version, onClose: () => setTask(undefined) };

  function afterChange(newName?: string): void {
    if (current === undefined || task?.version.name !== current) router.refresh();
    else router.replace(newName || versions.length > 1 ? pathOf(newName) : listPath(resource.name, { locale }));
  }

  return (
    <Dialog
      shape="drawer"
      title={t("Versions of “{title}”", { title: record.title })}
      description={t("As {locale} sees them. Times are in {zone}.", {
        locale: site.localeName(locale),
        zone: site.timeZone,
      })}
      onClose={onClose}
    >
      <div className="mb-3 flex gap-2">
        {site.can("edit", resource.name) && (
          <Button variant="primary" onClick={begin("create", source)}>
            <Plus />
            {t("New version")}
          </Button>
        )}
        {versions.length > 1 && (
          <ButtonLink href={comparePath(resource.name, id, { right: source?.name, locale })}>
            <Columns2 />
            {t("Compare")}
          </ButtonLink>
        )}
      </div>
      <AxisLabels axis={record.axis} now={record.now} />
      <ul>
        {versions.map((version) => (
          <VersionEntry
            key={version.name}
            resource={resource.name}
            record={record}
            version={version}
            menu={
              <Menu
                label={t("Actions for {name}", { name: version.name })}
                items={[
                  site.can("edit", resource.name) && {
                    label: t("New version from this"),
                    icon: Copy,
                    onSelect: begin("create", version),
                  },
                  site.can("edit", resource.name) && {
                    label: t("Rename"),
                    icon: Pencil,
                    onSelect: begin("rename", version),
                  },
                  mayMerge &&
                    version.name !== site.firstVersion && {
                      label: t("Merge into {first}", { first: site.firstVersion }),
                      icon: Merge,
                      onSelect: begin("merge", version),
                    },
                  site.can("delete", resource.name) && {
                    label: t("Delete"),
                    icon: Trash2,
                    danger: true,
                    onSelect: begin("delete", version),
                  },
                ]}
              />
            }
          />
        ))}
      </ul>
      <Legend />
      {dialog && task.kind === "create" && <CreateVersionDialog {...dialog} />}
      {dialog && task.kind === "rename" && <RenameVersionDialog {...dialog} onDone={afterChange} />}
      {dialog && task.kind === "merge" && <MergeVersionDialog {...dialog} onDone={afterChange} />}
      {dialog && task.kind === "delete" && <DeleteVersionDialog {...dialog} onDone={afterChange} />}
    </Dialog>
  );
}

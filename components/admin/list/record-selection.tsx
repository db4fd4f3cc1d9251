"use client";
import { CalendarPlus, EyeOff, Languages } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { SelectionBar } from "../shell/page-parts";
import { useSite } from "../site-context";

const DIALOGS = {
  event: dynamic(async () => (await import("../events/add-to-event-dialog")).AddToEventDialog, { ssr: false }),
  localize: dynamic(async () => (await import("../translation/localize-dialog")).LocalizeDialog, { ssr: false }),
  offline: dynamic(async () => (await import("../take-offline-dialog")).TakeOfflineDialog, { ssr: false }),
};

export function RecordSelection({
  resource,
  ids,
  onClear,
}: {
  resource: ResourceView;
  ids: number[];
  onClear: () => void;
}): ReactNode {
  const t = useText();
  const mayPublish = useSite().can("publish", resource.name);
  const [task, setTask] = useState<keyof typeof DIALOGS>();
  const Task = task && DIALOGS[task];
  const tasks = [
    { name: "event", label: t("Add to event"), icon: CalendarPlus, isOffered: mayPublish && resource.traits.schedule },
    { name: "localize", label: t("Localize…"), icon: Languages, isOffered: resource.traits.locale },
    { name: "offline", label: t("Take offline…"), icon: EyeOff, isOffered: mayPublish },
  ] as const;
  return (
    <SelectionBar count={ids.length} onClear={onClear}>
      {tasks.map(
        ({ name, label, icon: Icon, isOffered }) =>
          isOffered && (
            <Button key={name} title={label} onClick={() => setTask(name)}>
              <Icon />
              <span className="max-sm:sr-only">{label}</span>
            </Button>
          ),
      )}
      {Task && <Task resource={resource} ids={ids} onClose={() => setTask(undefined)} />}
    </SelectionBar>
  );
}

"use client";
import { CalendarPlus } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { ResourceView } from "@/lib/admin/site-view";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { SelectionBar } from "../shell/page-parts";

const AddToEventDialog = dynamic(async () => (await import("../events/add-to-event-dialog")).AddToEventDialog, {
  ssr: false,
});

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
  const [isAdding, setAdding] = useState(false);
  return (
    <SelectionBar count={ids.length} onClear={onClear}>
      <Button variant="primary" onClick={() => setAdding(true)}>
        <CalendarPlus />
        {t("Add to event")}
      </Button>
      {isAdding && <AddToEventDialog resource={resource} ids={ids} onClose={() => setAdding(false)} />}
    </SelectionBar>
  );
}

"use client";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { FindingGroup } from "@/lib/admin/preflight-view";
import { Card } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { FindingList } from "./finding-list";

export function PreflightCard({ groups, eventId }: { groups: readonly FindingGroup[]; eventId?: number }): ReactNode {
  const t = useText();
  return (
    <Card title={t("Preflight")}>
      {groups.length > 0 ? (
        <FindingList groups={groups} eventId={eventId} />
      ) : (
        <p className="flex gap-3 p-4 text-sm">
          <CircleCheck className="mt-px text-live" />
          {t("All clear: what is planned is ready, reaches its markets and leaves no gap.")}
        </p>
      )}
    </Card>
  );
}

"use client";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { publishingPath } from "@/lib/admin/paths";
import type { Finding } from "@/lib/features/planning/preflight";
import { Card, CardLink } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { FindingList } from "./finding-list";

export function PreflightCard({
  findings,
  total,
  eventId,
}: {
  findings: readonly Finding[];
  total: number;
  eventId?: number;
}): ReactNode {
  const t = useText();
  const all = total > findings.length && (
    <CardLink href={publishingPath("preflight", { event: eventId })}>
      {t("All {total, number} findings", { total })}
    </CardLink>
  );
  return (
    <Card title={t("Preflight")} aside={all}>
      {total > 0 ? (
        <FindingList findings={findings} />
      ) : (
        <p className="flex gap-3 p-4 text-sm">
          <CircleCheck className="mt-px text-live" />
          {t("All clear: what is planned is ready, reaches every market and leaves no gap.")}
        </p>
      )}
    </Card>
  );
}

"use client";
import type { ReactNode } from "react";
import type { DeliveryStatus } from "@/lib/schema/webhooks/vocabulary";
import { useText } from "../../ui/use-text";
import { StatusBadge } from "../status-badge";
import { deliveryStatusLabel } from "./labels";

const LOOKS = { pending: "scheduled", delivered: "live", failed: "withheld" } as const;

export function DeliveryBadge({ status, hasFailed }: { status: DeliveryStatus; hasFailed: boolean }): ReactNode {
  const t = useText();
  if (status === "pending" && hasFailed) return <StatusBadge status="not-ready" label={t("Retrying")} />;
  return <StatusBadge status={LOOKS[status]} label={deliveryStatusLabel(t, status)} />;
}

export function EnabledBadge({ enabled }: { enabled: boolean }): ReactNode {
  const t = useText();
  return <StatusBadge status={enabled ? "live" : "expired"} label={enabled ? t("On") : t("Off")} />;
}

import type { ResourceChoice } from "@/lib/admin/webhook-view";
import type { ListedDelivery } from "@/lib/features/webhooks/deliveries";
import type { Attempt, DeliveryStatus, EventType, Failure } from "@/lib/schema/webhooks/vocabulary";
import type { Text } from "../../ui/use-text";

export function eventLabel(t: Text, type: EventType): string {
  const labels: Record<EventType, string> = {
    "record.went_live": t("Went live"),
    "record.switched": t("Switched version"),
    "record.went_offline": t("Went offline"),
    "record.created": t("Record created"),
    "record.updated": t("Record edited"),
    "record.deleted": t("Record deleted"),
    "messages.updated": t("Messages edited"),
    "webhook.test": t("Test"),
  };
  return labels[type];
}

export function deliveryStatusLabel(t: Text, status: DeliveryStatus): string {
  return { pending: t("Pending"), delivered: t("Delivered"), failed: t("Failed") }[status];
}

export function answerLabel(t: Text, { responseCode, failure }: Attempt): string {
  const failures: Record<Failure, string> = {
    "refused-address": t("Address not allowed"),
    "locked-secret": t("Secret not readable"),
    timeout: t("Timed out"),
    network: t("No connection"),
  };
  return failure ? failures[failure] : `HTTP ${responseCode}`;
}

export const resourceLabel = (choices: readonly ResourceChoice[], name: string): string =>
  choices.find((choice) => choice.name === name)?.label ?? name;

export function subjectLabel(
  t: Text,
  choices: readonly ResourceChoice[],
  { type, resource, size: count }: Pick<ListedDelivery, "type" | "resource" | "size">,
): string | undefined {
  if (type === "messages.updated") return t("{count, plural, one {# message} other {# messages}}", { count });
  if (!resource) return undefined;
  return `${resourceLabel(choices, resource)} · ${t("{count, plural, one {# record} other {# records}}", { count })}`;
}

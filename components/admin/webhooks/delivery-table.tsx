"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import type { ResourceChoice } from "@/lib/admin/webhook-view";
import type { ListedDelivery } from "@/lib/features/webhooks/deliveries";
import { isAccepted } from "@/lib/schema/webhooks/vocabulary";
import { AppLink } from "../../ui/app-link";
import { BODY_CELL, BODY_ROW, HEAD_CELL, TABLE } from "../../ui/table";
import { useText } from "../../ui/use-text";
import { Time } from "../time/time";
import { DeliveryBadge } from "./badges";
import { answerLabel, eventLabel, subjectLabel } from "./labels";

interface Props {
  deliveries: readonly ListedDelivery[];
  resources: readonly ResourceChoice[];
  hrefOf: (deliveryId: string) => string;
}

const WIDE_ONLY = "max-lg:hidden";

export function DeliveryTable({ deliveries, resources, hrefOf }: Props): ReactNode {
  const t = useText();
  return (
    <table aria-label={t("Deliveries")} className={TABLE}>
      <thead>
        <tr>
          <th className={HEAD_CELL}>{t("Delivery")}</th>
          <th className={HEAD_CELL}>{t("Status")}</th>
          <th className={clsx(HEAD_CELL, WIDE_ONLY)}>{t("Response")}</th>
          <th className={clsx(HEAD_CELL, WIDE_ONLY)}>{t("Attempts")}</th>
          <th className={clsx(HEAD_CELL, WIDE_ONLY)}>{t("Created")}</th>
        </tr>
      </thead>
      <tbody>
        {deliveries.map((delivery) => {
          const { id, type, status, lastAttempt, attemptCount, createdAt } = delivery;
          const answer = lastAttempt && answerLabel(t, lastAttempt);
          return (
            <tr key={id} className={BODY_ROW}>
              <td className={clsx(BODY_CELL, "whitespace-normal max-lg:py-2")}>
                <div className="flex flex-wrap gap-x-2">
                  <AppLink href={hrefOf(id)} scroll={false} className="font-medium after:absolute after:inset-0">
                    {eventLabel(t, type)}
                  </AppLink>
                  <span className="text-muted">{subjectLabel(t, resources, delivery)}</span>
                </div>
                <Time value={createdAt} className="text-xs text-muted lg:hidden" />
              </td>
              <td className={BODY_CELL}>
                <DeliveryBadge status={status} hasFailed={lastAttempt !== null && !isAccepted(lastAttempt)} />
                <span className="block text-xs text-muted lg:hidden">{answer}</span>
              </td>
              <td className={clsx(BODY_CELL, WIDE_ONLY, "text-muted")}>{answer}</td>
              <td className={clsx(BODY_CELL, WIDE_ONLY, "text-muted tabular-nums")}>
                {t("{count, number}", { count: attemptCount })}
              </td>
              <td className={clsx(BODY_CELL, WIDE_ONLY, "text-muted")}>
                <Time value={createdAt} />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

"use client";
import clsx from "clsx";
import { RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { ResourceChoice } from "@/lib/admin/webhook-view";
import type { Delivery } from "@/lib/features/webhooks/deliveries";
import { type Attempt, isAccepted } from "@/lib/schema/webhooks/vocabulary";
import { Button } from "../../ui/button";
import { CopyButton } from "../../ui/copyable";
import { Dialog } from "../../ui/dialog";
import { Fact, Facts } from "../../ui/facts";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { Time } from "../time/time";
import { ZoneNote } from "../time/zone-note";
import { useAction } from "../use-action";
import { DeliveryBadge } from "./badges";
import { answerLabel, eventLabel, subjectLabel } from "./labels";

interface Props {
  delivery: Delivery;
  resources: readonly ResourceChoice[];
  onClose: () => void;
}

const CODE = "rounded-md border bg-canvas p-2.5 font-mono text-xs whitespace-pre-wrap wrap-anywhere";

function AttemptEntry({ attempt }: { attempt: Attempt }): ReactNode {
  const t = useText();
  const { at, milliseconds, responseCode = 0, failure, excerpt } = attempt;
  return (
    <li className="grid grid-cols-1 gap-1.5 py-2.5 text-sm">
      <div className="flex flex-wrap items-baseline justify-between gap-x-3">
        <span className={clsx("font-medium", isAccepted(attempt) ? "text-live" : "text-danger")}>
          {answerLabel(t, attempt)}
        </span>
        <span className="text-xs text-muted">
          <Time value={Date.parse(at)} /> · <bdi>{t("{milliseconds, number} ms", { milliseconds })}</bdi>
        </span>
      </div>
      {failure === "refused-address" && (
        <p className="text-xs text-muted">
          {t("It is not a public address, and “webhooks.allow” in the site’s configuration does not name it.")}
        </p>
      )}
      {responseCode >= 300 && responseCode < 400 && (
        <p className="text-xs text-muted">{t("Redirects are not followed. Give the webhook the final URL.")}</p>
      )}
      {excerpt && (
        <pre dir="ltr" className={CODE}>
          {excerpt}
        </pre>
      )}
    </li>
  );
}

export function DeliveryDrawer({ delivery, resources, onClose }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const { id, type, status, attempts, dueAt, createdAt, body } = delivery;

  async function sendAgain(): Promise<void> {
    const result = await run(() => call("webhooks.redeliver", { id }));
    if (!result.ok) toast.error(result.message);
  }

  return (
    <Dialog
      shape="drawer"
      title={eventLabel(t, type)}
      description={subjectLabel(t, resources, delivery)}
      onClose={onClose}
    >
      <ZoneNote className="mb-3" />
      <Facts>
        <Fact label={t("Status")}>
          <DeliveryBadge status={status} hasFailed={attempts[0] !== undefined && !isAccepted(attempts[0])} />
        </Fact>
        <Fact label={t("Created")}>
          <Time value={createdAt} />
        </Fact>
        {dueAt && (
          <Fact label={t("Next attempt")}>
            <Time value={dueAt} />
          </Fact>
        )}
        <Fact label={t("Delivery id")}>
          <bdi className="font-mono text-xs">{id}</bdi>
        </Fact>
      </Facts>
      <div className="mt-4 flex flex-wrap gap-2">
        <Button busy={busy} onClick={sendAgain}>
          {!busy && <RotateCw />}
          {t("Redeliver")}
        </Button>
        <CopyButton label={t("Copy payload")} text={() => body} />
      </div>
      <h3 className="mt-6 text-sm font-semibold">{t("Attempts")}</h3>
      {attempts.length === 0 && <p className="mt-1.5 text-sm text-muted">{t("Nothing sent yet")}</p>}
      <ol className="divide-y">
        {attempts.map((attempt) => (
          <AttemptEntry key={attempt.at} attempt={attempt} />
        ))}
      </ol>
      <h3 className="mt-4 mb-2 text-sm font-semibold">{t("Payload")}</h3>
      <pre dir="ltr" className={CODE}>
        {JSON.stringify(JSON.parse(body), null, 2)}
      </pre>
    </Dialog>
  );
}

"use client";
import { KeyRound, Pause, Pencil, Play, Send, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ActionResult } from "@/lib/admin/action-result";
import { WEBHOOKS_PATH } from "@/lib/admin/paths";
import type { WebhookView } from "@/lib/admin/webhook-view";
import { Button } from "../../ui/button";
import { Menu } from "../../ui/menu";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useAction } from "../use-action";
import { SecretDialog } from "./secret-dialog";
import { WebhookDialog } from "./webhook-dialog";

/** An edit keeps the revision that it began with, since the page behind it refreshes. */
type Task = { kind: "edit"; revision: number } | { kind: "rotate" | "delete" } | { kind: "secret"; secret: string };

export function WebhookActions({ endpoint, resources }: Pick<WebhookView, "endpoint" | "resources">): ReactNode {
  const t = useText();
  const router = useRouter();
  const { busy, run } = useAction();
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  const { id, name, enabled, revision } = endpoint;

  async function act(action: () => Promise<ActionResult<void>>): Promise<void> {
    const result = await run(action);
    if (!result.ok) toast.error(result.message);
  }

  return (
    <>
      <Button busy={busy} onClick={() => act(() => call("webhooks.test", { id }))}>
        {!busy && <Send className="rtl:-scale-x-100" />}
        {t("Send a test")}
      </Button>
      <Button onClick={() => setTask({ kind: "edit", revision })}>
        <Pencil />
        {t("Edit")}
      </Button>
      <Menu
        label={t("More actions")}
        items={[
          {
            label: enabled ? t("Switch off") : t("Switch on"),
            icon: enabled ? Pause : Play,
            onSelect: () => act(() => call("webhooks.setEnabled", { id, enabled: !enabled })),
          },
          { label: t("Rotate secret"), icon: KeyRound, onSelect: () => setTask({ kind: "rotate" }) },
          { label: t("Delete"), icon: Trash2, danger: true, onSelect: () => setTask({ kind: "delete" }) },
        ]}
      />
      {task?.kind === "edit" && (
        <WebhookDialog
          endpoint={endpoint}
          resources={resources}
          save={(values) => call("webhooks.update", { id, revision: task.revision, values })}
          onSaved={close}
          onClose={close}
        />
      )}
      {task?.kind === "rotate" && (
        <ConfirmDialog
          title={t("Rotate the secret of “{name}”?", { name })}
          description={t("For a day, deliveries are signed with both the old secret and the new one.")}
          confirmLabel={t("Rotate secret")}
          variant="primary"
          action={() => call("webhooks.rotateSecret", { id })}
          onDone={(secret) => setTask({ kind: "secret", secret })}
          onClose={close}
        />
      )}
      {task?.kind === "secret" && <SecretDialog secret={task.secret} onClose={close} />}
      {task?.kind === "delete" && (
        <ConfirmDialog
          title={t("Delete “{name}”?", { name })}
          description={t("Its log goes with it, and what is pending is not sent.")}
          confirmLabel={t("Delete")}
          action={() => call("webhooks.delete", { id })}
          onDone={() => router.replace(WEBHOOKS_PATH)}
          onClose={close}
        />
      )}
    </>
  );
}

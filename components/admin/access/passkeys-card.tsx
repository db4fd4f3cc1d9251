"use client";
import { Fingerprint, Pencil, Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { ListedPasskey } from "@/lib/features/sign-in/passkeys";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Menu } from "../../ui/menu";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { typedIn, useAuthRequest } from "../session/auth-client";
import { OwnPassword } from "../session/own-password";
import { addPasskey, usePasskeysWork } from "../session/passkey-client";
import { useTimes } from "../time/use-times";
import { useAction } from "../use-action";

function NameField({ name, error }: { name?: string | null; error?: string }): ReactNode {
  const t = useText();
  return (
    <Labelled label={t("Name")} help={t("Such as the device or the password manager that holds it.")} error={error}>
      {(control) => (
        <Input
          {...control}
          name="name"
          defaultValue={name ?? ""}
          required
          pattern=".*\S.*"
          maxLength={100}
          autoComplete="off"
          dir="auto"
        />
      )}
    </Labelled>
  );
}

function AddDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText();
  const router = useRouter();
  const { busy, error, run } = useAuthRequest();
  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    const typed = typedIn(event);
    if (!(await run(() => addPasskey(typed))).ok) return;
    onClose();
    router.refresh();
  }
  return (
    <Dialog title={t("Add a passkey")} onClose={onClose}>
      <form method="post" onSubmit={submit} className="grid grid-cols-1 gap-4">
        {error && <Notice tone="danger">{error}</Notice>}
        <NameField />
        <OwnPassword />
        <DialogButtons type="submit" busy={busy}>
          {t("Continue")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}

function RenameDialog({ passkey, onClose }: { passkey: ListedPasskey; onClose: () => void }): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [error, setError] = useState<string>();
  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    const { name = "" } = typedIn(event);
    const result = await run(() => call("passkeys.rename", { id: passkey.id, name }));
    if (result.ok) onClose();
    else setError(result.issues[0]?.message ?? result.message);
  }
  return (
    <Dialog title={t("Rename the passkey")} onClose={onClose}>
      <form onSubmit={submit}>
        <NameField name={passkey.name} error={error} />
        <DialogButtons type="submit" busy={busy}>
          {t("Save")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}

type Task = { kind: "add" } | { kind: "rename" | "remove"; passkey: ListedPasskey };

export function PasskeysCard({ passkeys, origin }: { passkeys: ListedPasskey[]; origin: string | null }): ReactNode {
  const t = useText();
  const times = useTimes();
  const canAdd = usePasskeysWork(origin);
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);
  const add = (
    <Button variant="quiet" className="-me-2" onClick={() => setTask({ kind: "add" })}>
      <Plus />
      {t("Add a passkey")}
    </Button>
  );
  return (
    <Card title={t("Passkeys")} aside={canAdd && add}>
      <div className="grid gap-2 p-4 text-sm text-muted">
        <p>
          {t("A passkey signs you in with your fingerprint, face or device PIN, in place of a password and a code.")}
        </p>
        {!canAdd && (
          <p className="wrap-anywhere">
            {origin
              ? t("To add one, open the admin at {origin} in a current browser.", { origin })
              : t("Passkeys need the site to have a domain name and HTTPS.")}
          </p>
        )}
      </div>
      <ul>
        {passkeys.map((passkey) => (
          <li key={passkey.id} className="flex items-center gap-3 border-t px-4 py-2.5 text-sm">
            <Fingerprint className="text-muted" />
            <div className="min-w-0 flex-1">
              <bdi className="block w-fit max-w-full truncate font-medium">{passkey.name}</bdi>
              <span className="text-xs text-muted" suppressHydrationWarning>
                {t("Added {time}", { time: times.instant(new Date(passkey.createdAt).setUTCSeconds(0)) })}
              </span>
            </div>
            <Menu
              label={t("Actions for {name}", { name: passkey.name ?? "" })}
              items={[
                { label: t("Rename"), icon: Pencil, onSelect: () => setTask({ kind: "rename", passkey }) },
                {
                  label: t("Remove"),
                  icon: Trash2,
                  danger: true,
                  onSelect: () => setTask({ kind: "remove", passkey }),
                },
              ]}
            />
          </li>
        ))}
      </ul>
      {task?.kind === "add" && <AddDialog onClose={close} />}
      {task?.kind === "rename" && <RenameDialog passkey={task.passkey} onClose={close} />}
      {task?.kind === "remove" && (
        <ConfirmDialog
          title={t("Remove {name}?", { name: task.passkey.name ?? "" })}
          description={t("It stops working here. Delete it on the device as well.")}
          confirmLabel={t("Remove")}
          action={() => call("passkeys.remove", { id: task.passkey.id })}
          onClose={close}
        />
      )}
    </Card>
  );
}

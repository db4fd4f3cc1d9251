"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { SecurityView } from "@/lib/admin/security-view";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { auth, typedIn, useAuthRequest } from "../session/auth-client";
import { Enrolment } from "../session/enrolment";
import { OwnPassword } from "../session/own-password";
import { RecoveryCodes } from "../session/recovery-codes";
import { StatusBadge } from "../status-badge";

interface ChangeProps {
  path: "new-codes" | "remove";
  title: string;
  description: string;
  hasPassword: boolean;
  onClose: () => void;
}

function ChangeDialog({ path, title, description, hasPassword, onClose }: ChangeProps): ReactNode {
  const { busy, error, run } = useAuthRequest();
  const [codes, setCodes] = useState<string[]>();

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    const typed = typedIn(event);
    const answer = await run(() => auth<{ backupCodes?: string[] }>(`second-factor/${path}`, typed));
    if (!answer.ok) return;
    if (answer.data.backupCodes) setCodes(answer.data.backupCodes);
    // Their role may now send them to set up another app, outside the admin's frame.
    else location.reload();
  }

  return (
    <Dialog title={title} description={description} onClose={onClose}>
      {codes ? (
        <RecoveryCodes codes={codes} onKept={onClose} />
      ) : (
        <form method="post" onSubmit={submit} className="grid grid-cols-1 gap-4">
          {error && <Notice tone="danger">{error}</Notice>}
          {hasPassword && <OwnPassword />}
          <DialogButtons type="submit" variant={path === "remove" ? "danger" : "primary"} busy={busy}>
            {title}
          </DialogButtons>
        </form>
      )}
    </Dialog>
  );
}

type Props = NonNullable<SecurityView["secondFactor"]> & { hasPassword: boolean };

export function SecondFactorCard({ isOn, isRequired, codesLeft, hasPassword }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [task, setTask] = useState<"begin" | ChangeProps["path"]>();
  function close(): void {
    setTask(undefined);
    router.refresh();
  }
  const changes = {
    "new-codes": { title: t("Make new recovery codes"), description: t("Your earlier codes stop working.") },
    remove: isRequired
      ? {
          title: t("Replace the app"),
          description: t("Your app and your codes stop working, and you set up another at once."),
        }
      : { title: t("Turn off"), description: t("You will sign in without a code.") },
  };
  return (
    <Card
      title={t("Second factor")}
      aside={<StatusBadge status={isOn ? "live" : "expired"} label={isOn ? t("Turned on") : t("Turned off")} />}
    >
      <div className="grid gap-3 p-4 text-sm">
        <p className="text-muted">
          {isOn
            ? t(
                "Signing in takes a code from your authenticator app. You have {count, plural, =0 {no recovery codes} one {# recovery code} other {# recovery codes}} left.",
                { count: codesLeft },
              )
            : t("With a code from an authenticator app, a stolen password is not enough to sign in as you.")}
        </p>
        <div className="flex flex-wrap gap-2">
          {isOn ? (
            <>
              <Button onClick={() => setTask("new-codes")}>{changes["new-codes"].title}</Button>
              <Button onClick={() => setTask("remove")}>{changes.remove.title}</Button>
            </>
          ) : (
            <Button onClick={() => setTask("begin")}>{t("Set up a second factor")}</Button>
          )}
        </div>
      </div>
      {task === "begin" ? (
        <Dialog title={t("Set up a second factor")} onClose={close}>
          <Enrolment hasPassword={hasPassword} onDone={close} />
        </Dialog>
      ) : (
        task && <ChangeDialog path={task} {...changes[task]} hasPassword={hasPassword} onClose={close} />
      )}
    </Card>
  );
}

"use client";
import { type ReactNode, useState, type SubmitEvent } from "react";
import { signInPath } from "@/lib/admin/paths";
import { Button, ButtonLink } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useAction } from "../use-action";
import { Entrance } from "./entrance";

export function ForgotScreen({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [outcome, setOutcome] = useState<{ email?: string; error?: string }>({});

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const email = String(new FormData(event.currentTarget).get("email"));
    const result = await run(() => call("account.forgotPassword", { email }));
    setOutcome(result.ok ? { email } : { error: result.issues[0]?.message ?? result.message });
  }

  const isAsking = sendsMail && !outcome.email;
  return (
    <Entrance
      title={t("Forgot your password?")}
      text={isAsking ? t("You get a link by mail, with which you choose a new one.") : undefined}
    >
      {isAsking ? (
        <form method="post" onSubmit={submit} className="grid gap-4">
          <Labelled label={t("Email")} error={outcome.error}>
            {(control) => (
              <Input {...control} name="email" type="email" autoComplete="username" dir="ltr" required autoFocus />
            )}
          </Labelled>
          <Button type="submit" variant="primary" busy={busy}>
            {t("Send me a link")}
          </Button>
        </form>
      ) : (
        <Notice tone="info">
          {outcome.email
            ? t("If {email} signs in here with a password, a link is on its way. It works once, within a day.", {
                email: outcome.email,
              })
            : t("This site sends no mail. Ask an admin for a link.")}
        </Notice>
      )}
      <ButtonLink href={signInPath(null)} variant="quiet" className="mt-3 w-full">
        {t("Go to sign-in")}
      </ButtonLink>
    </Entrance>
  );
}

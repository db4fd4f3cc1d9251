"use client";
import { type ReactNode, useState, type SubmitEvent } from "react";
import { withBase } from "@/lib/base/network/mount-paths";
import { Button } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { type Text, useText } from "../../ui/use-text";
import { signIn } from "./auth-requests";

function refusal(t: Text, status: number): string {
  if (status === 429) return t("Too many attempts. Wait a minute, then try again.");
  if (status === 403) return t("This account is disabled. Ask an admin.");
  if (status === 400 || status === 401) return t("The email address or the password is wrong.");
  return t("Signing in is not possible right now (status {status}). Try again soon.", { status });
}

/** Goes to the address `next` afterwards, or calls `onSignedIn`. */
export function SignInForm({ next, onSignedIn }: { next?: string; onSignedIn?: () => void }): ReactNode {
  const t = useText();
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    setState({ busy: true });
    const status = await signIn(String(data.get("email")), String(data.get("password")));
    if (status !== 200) return setState({ error: refusal(t, status) });
    if (next) location.assign(withBase(next));
    onSignedIn?.();
  }

  return (
    // POST keeps the password out of the address if the form is sent before its script has loaded.
    <form method="post" onSubmit={submit} className="grid gap-4">
      {state.error && <Notice tone="danger">{state.error}</Notice>}
      <Labelled label={t("Email")}>
        {(control) => (
          <Input {...control} name="email" type="email" autoComplete="username" dir="ltr" required autoFocus />
        )}
      </Labelled>
      <Labelled label={t("Password")}>
        {(control) => <Input {...control} name="password" type="password" autoComplete="current-password" required />}
      </Labelled>
      <Button type="submit" variant="primary" busy={state.busy}>
        {t("Sign in")}
      </Button>
    </form>
  );
}

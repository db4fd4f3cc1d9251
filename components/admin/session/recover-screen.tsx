"use client";
import type { ReactNode } from "react";
import { accessPath } from "@/lib/admin/paths";
import { withBase } from "@/lib/base/network/mount-paths";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { auth, useAuthRequest } from "./auth-client";
import { Entrance } from "./entrance";

export interface Props {
  token: string;
}

/** A button spends the link, so that a chat's or a terminal's preview of it does not. */
export function RecoverScreen({ token }: Props): ReactNode {
  const t = useText();
  const { busy, error, run } = useAuthRequest();
  async function enter(): Promise<void> {
    if ((await run(() => auth("sign-in/recover", { token }))).ok) location.replace(withBase(accessPath("account")));
  }
  return (
    <Entrance
      title={t("Get back in")}
      text={t("This link signs you in for an hour, so that you can put things right.")}
    >
      <div className="grid gap-4">
        {error && <Notice tone="danger">{error}</Notice>}
        <Button variant="primary" busy={busy} onClick={enter}>
          {t("Sign in")}
        </Button>
      </div>
    </Entrance>
  );
}

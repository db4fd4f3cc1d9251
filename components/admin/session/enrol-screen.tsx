"use client";
import { type ReactNode, useState } from "react";
import { ADMIN_PATH, withBase } from "@/lib/base/network/mount-paths";
import { Button } from "../../ui/button";
import { Toasts } from "../../ui/toasts";
import { useText } from "../../ui/use-text";
import { signOut } from "./auth-requests";
import { Enrolment } from "./enrolment";
import { Entrance } from "./entrance";

export interface Props {
  mustEnrol: boolean;
  hasPassword: boolean;
  next: string;
}

export function EnrolScreen({ mustEnrol, hasPassword, next }: Props): ReactNode {
  const t = useText();
  // The page may be read anew while the recovery codes are shown, and they must stay.
  const [isNeeded] = useState(mustEnrol);
  const goOn = (): void => location.replace(withBase(next));
  if (!isNeeded) {
    return (
      <Entrance title={t("You are signed in")}>
        <Button variant="primary" className="w-full" onClick={goOn}>
          {t("Continue")}
        </Button>
      </Entrance>
    );
  }
  return (
    <Entrance title={t("Set up a second factor")} text={t("Your role needs a second factor. Set it up to go on.")}>
      <Enrolment hasPassword={hasPassword} onDone={goOn} />
      <Button
        variant="quiet"
        className="mt-2 -mb-2 w-full"
        onClick={() => signOut().then(() => location.replace(withBase(ADMIN_PATH)))}
      >
        {t("Sign out")}
      </Button>
      <Toasts />
    </Entrance>
  );
}

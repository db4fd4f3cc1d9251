"use client";
import { type ReactNode, type SubmitEvent, useState } from "react";
import { encode } from "uqr";
import { Button } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { auth, typedIn, useAuthRequest } from "./auth-client";
import { OwnPassword } from "./own-password";
import { RecoveryCodes } from "./recovery-codes";

interface Begun {
  totpURI: string;
  backupCodes: string[];
}

/** Black on white in either theme, which is what cameras read. */
function QrCode({ text, label }: { text: string; label: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const path = data.flatMap((line, y) => line.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="mx-auto size-52 rounded-lg border bg-white"
    >
      <path d={path} fill="black" />
    </svg>
  );
}

/** Sets up an authenticator app: the password, the QR code with a first code, and then the recovery codes. */
export function Enrolment({ hasPassword, onDone }: { hasPassword: boolean; onDone: () => void }): ReactNode {
  const t = useText();
  const { busy, error, run } = useAuthRequest();
  const [begun, setBegun] = useState<Begun>();
  const [isConfirmed, setConfirmed] = useState(false);

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    const typed = typedIn(event);
    if (begun) return setConfirmed((await run(() => auth("second-factor/confirm", typed))).ok);
    const answer = await run(() => auth<Begun>("second-factor/begin", typed));
    if (answer.ok) setBegun(answer.data);
  }

  if (begun && isConfirmed) return <RecoveryCodes codes={begun.backupCodes} onKept={onDone} />;
  const key = begun && new URL(begun.totpURI).searchParams.get("secret");
  return (
    <form key={key} method="post" onSubmit={submit} className="grid grid-cols-1 gap-4 text-sm">
      {error && <Notice tone="danger">{error}</Notice>}
      {begun ? (
        <>
          <p>{t("Scan this with your authenticator app, or type the key into it.")}</p>
          <QrCode text={begun.totpURI} label={t("QR code for your authenticator app")} />
          <code dir="ltr" className="text-center text-xs text-balance text-muted select-all">
            {key?.replace(/.{4}(?=.)/g, "$& ")}
          </code>
          <Labelled label={t("Code")} help={t("The six digits that the app shows.")}>
            {(control) => (
              <Input
                {...control}
                name="code"
                inputMode="numeric"
                autoComplete="one-time-code"
                dir="ltr"
                required
                autoFocus
              />
            )}
          </Labelled>
        </>
      ) : (
        <>
          <p>{t("You need an authenticator app on your phone, or a password manager that makes codes.")}</p>
          {hasPassword && <OwnPassword />}
        </>
      )}
      <Button type="submit" variant="primary" busy={busy}>
        {begun ? t("Turn on") : t("Continue")}
      </Button>
    </form>
  );
}

import type { ReactNode } from "react";
import type { SecurityView } from "@/lib/admin/security-view";
import { Card } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { PasswordForm } from "../session/password-form";
import { PasskeysCard } from "./passkeys-card";
import { SecondFactorCard } from "./second-factor-card";
import { SessionsCard } from "./sessions-card";

export function SecurityCards({ email, view }: { email: string; view: SecurityView }): ReactNode {
  const t = useText();
  return (
    <>
      {view.signsInHere && (
        <Card title={t("Password")}>
          <div className="p-4">
            <PasswordForm email={email} />
          </div>
        </Card>
      )}
      {view.secondFactor && <SecondFactorCard {...view.secondFactor} hasPassword={view.hasPassword} />}
      {view.signsInHere && <PasskeysCard passkeys={view.passkeys} origin={view.passkeyOrigin} />}
      <SessionsCard sessions={view.sessions} />
    </>
  );
}

import type { ReactNode } from "react";
import { signInPath } from "@/lib/admin/paths";
import { ButtonLink } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { Entrance } from "./entrance";
import { ForgotLink } from "./forgot-link";
import { PasswordForm } from "./password-form";
import { SetupForm } from "./setup-form";
import { SignInForm, type SignInProps } from "./sign-in-form";

export interface SignInScreenProps extends SignInProps {
  site: string;
  hasUsers: boolean;
  sendsMail: boolean;
}

export function SignInScreen({ site, hasUsers, sendsMail, ...form }: SignInScreenProps): ReactNode {
  const t = useText();
  return (
    <Entrance title={t("Sign in to {site}", { site })}>
      <div className="grid grid-cols-1 gap-4">
        {!hasUsers && (
          <Notice tone="info">
            {t(
              "This site has no users yet. Open the link that the server printed when it started to create the first admin.",
            )}
          </Notice>
        )}
        {(hasUsers || form.methods.providers.length > 0) && (
          <SignInForm
            {...form}
            footer={<ForgotLink sendsMail={sendsMail} />}
            methods={hasUsers ? form.methods : { ...form.methods, hasPasswords: false, passkeyOrigin: null }}
          />
        )}
      </div>
    </Entrance>
  );
}

/** No token means that the link is no good. */
export function SetupScreen({ site, token }: { site: string; token: string | undefined }): ReactNode {
  const t = useText();
  if (token) {
    return (
      <Entrance title={t("Create the first admin")} text={t("This account can do everything on {site}.", { site })}>
        <SetupForm token={token} />
      </Entrance>
    );
  }
  return <SpentLink advice={t("While a site has no users, every start of its server prints a new one.")} />;
}

export function PasswordScreen({
  token,
  user,
}: {
  token: string;
  user: { name: string; email: string } | undefined;
}): ReactNode {
  const t = useText();
  if (!user) return <SpentLink advice={t("Ask an admin for a new one.")} />;
  return (
    <Entrance
      title={t("Choose a password")}
      text={t("For {name}, who signs in as {email}.", { name: user.name, email: user.email })}
    >
      <PasswordForm email={user.email} token={token} />
    </Entrance>
  );
}

function SpentLink({ advice }: { advice: string }): ReactNode {
  const t = useText();
  return (
    <Entrance title={t("This link has been used or has expired")}>
      <p className="mb-4 text-sm text-muted">{advice}</p>
      <ButtonLink href={signInPath(null)} className="w-full">
        {t("Go to sign-in")}
      </ButtonLink>
    </Entrance>
  );
}

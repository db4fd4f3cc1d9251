"use client";
import { Building2, Fingerprint } from "lucide-react";
import { type ReactNode, useState } from "react";
import { withQuery } from "@/lib/admin/paths";
import { AUTH_PATH, canonicalPath, withBase } from "@/lib/base/network/mount-paths";
import type { SignInMethods } from "@/lib/features/sign-in/settings";
import { Button, buttonClass } from "../../ui/button";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { type Answer, auth, sentenceFor, typedIn, useAuthRequest } from "./auth-client";
import { signInWithPasskey, usePasskeysWork } from "./passkey-client";

export interface SignInProps {
  methods: SignInMethods;
  /** The address to go to afterwards. */
  next: string;
  /** With it, the page stays, and a provider is opened in another tab. */
  onSignedIn?: () => void;
  /** The first step has been taken elsewhere. */
  asksForCode?: boolean;
  /** The code of what went wrong at a provider. */
  failure?: string;
  /** Stands under the form while that asks for a password. */
  footer?: ReactNode;
}

const ENDS_CHALLENGE = ["INVALID_TWO_FACTOR_COOKIE", "TOO_MANY_ATTEMPTS_REQUEST_NEW_CODE"];

export function SignInForm({
  methods,
  next,
  onSignedIn,
  asksForCode = false,
  failure,
  footer,
}: SignInProps): ReactNode {
  const t = useText();
  const { busy, error, run } = useAuthRequest();
  const [step, setStep] = useState(asksForCode ? "code" : "first");
  const [tried, setTried] = useState<"form" | "passkey" | "done">();
  const hasPasskeys = usePasskeysWork(methods.passkeyOrigin);
  const fromProvider = failure && (sentenceFor(t, failure) ?? t("Single sign-on failed. Try again, or ask an admin."));
  const problem = tried ? error : fromProvider;
  const isBusy = (kind: string): boolean => (busy && tried === kind) || (kind === "form" && tried === "done");

  async function attempt(
    kind: "form" | "passkey",
    request: () => Promise<Answer<{ twoFactorRedirect?: boolean }>>,
  ): Promise<void> {
    setTried(kind);
    const answer = await run(request);
    if (!answer.ok) return ENDS_CHALLENGE.includes(answer.code) ? setStep("first") : undefined;
    if (answer.data.twoFactorRedirect) return setStep("code");
    setTried("done");
    if (onSignedIn) onSignedIn();
    else location.assign(withBase(next));
  }

  // POST keeps what was typed out of the address if the form is sent before its script has loaded.
  const form = (path: string, fields: ReactNode, action: string): ReactNode => (
    <form
      key={path}
      method="post"
      className="grid gap-4"
      onSubmit={(event) => {
        const typed = typedIn(event);
        void attempt("form", () => auth(path, typed));
      }}
    >
      {fields}
      <Button type="submit" variant="primary" busy={isBusy("form")}>
        {action}
      </Button>
    </form>
  );

  const codeField = (
    <Labelled label={t("Code")} help={t("The six digits from your authenticator app, or one of your recovery codes.")}>
      {(control) => (
        <Input
          {...control}
          name="code"
          autoComplete="one-time-code"
          autoCapitalize="none"
          spellCheck={false}
          dir="ltr"
          required
          autoFocus
        />
      )}
    </Labelled>
  );
  const passwordFields = (
    <>
      <Labelled label={t("Email")}>
        {(control) => (
          <Input {...control} name="email" type="email" autoComplete="username" dir="ltr" required autoFocus />
        )}
      </Labelled>
      <Labelled label={t("Password")}>
        {(control) => <Input {...control} name="password" type="password" autoComplete="current-password" required />}
      </Labelled>
    </>
  );

  return (
    <div className="grid grid-cols-1 gap-4">
      {problem && <Notice tone="danger">{problem}</Notice>}
      {step === "code" ? (
        <>
          {form("sign-in/code", codeField, t("Sign in"))}
          <Button variant="quiet" className="-my-2" onClick={() => setStep("first")}>
            {t("Sign in another way")}
          </Button>
        </>
      ) : (
        <>
          {methods.providers.map(({ name, label }) => (
            <a
              key={name}
              href={withQuery(canonicalPath(`${AUTH_PATH}/sign-in/with/${name}`), { next })}
              target={onSignedIn && "_blank"}
              className={buttonClass({ variant: methods.hasPasswords ? "secondary" : "primary" })}
            >
              <Building2 />
              <span className="truncate">{t("Sign in with {provider}", { provider: label })}</span>
            </a>
          ))}
          {methods.hasPasswords && methods.providers.length > 0 && <hr />}
          {methods.hasPasswords && form("sign-in/email", passwordFields, t("Sign in"))}
          {!methods.hasPasswords && methods.providers.length === 0 && (
            <Notice tone="caution">{t("This site allows only single sign-on, and its provider is not set up.")}</Notice>
          )}
          {hasPasskeys && (
            <Button className="-mt-2" busy={isBusy("passkey")} onClick={() => attempt("passkey", signInWithPasskey)}>
              <Fingerprint />
              {t("Sign in with a passkey")}
            </Button>
          )}
          {methods.hasPasswords && footer}
        </>
      )}
    </div>
  );
}

import { type SubmitEvent, use, useState } from "react";
import { type Text, useText } from "../../ui/use-text";
import { askAuth } from "./auth-requests";
import { SignInAgainContext } from "./sign-in-again-context";

export type Answer<Data> = { ok: true; data: Data } | { ok: false; status: number; code: string };

/** With no body it is a GET. */
export async function auth<Data = object>(path: string, body?: object): Promise<Answer<Data>> {
  const response = await askAuth(path, body);
  const data = (await response.json().catch(() => ({}))) as Data & { code?: string };
  return response.ok ? { ok: true, data } : { ok: false, status: response.status, code: data?.code ?? "" };
}

/** The capitals are better-auth's codes. */
export function sentenceFor(t: Text, code: string): string | undefined {
  const wrongCode = t("This code is wrong. Try again.");
  const tooLate = t("That took too long. Begin again.");
  const wrongLogin = t("The email address or the password is wrong.");
  const sentences: Record<string, string> = {
    INVALID_EMAIL_OR_PASSWORD: wrongLogin,
    INVALID_EMAIL: wrongLogin,
    PASSWORD_TOO_LONG: wrongLogin,
    INVALID_PASSWORD: t("This is not your password."),
    INVALID_CODE: wrongCode,
    INVALID_BACKUP_CODE: wrongCode,
    INVALID_TWO_FACTOR_COOKIE: tooLate,
    CHALLENGE_NOT_FOUND: tooLate,
    TOO_MANY_ATTEMPTS_REQUEST_NEW_CODE: t("Too many wrong codes. Begin again."),
    TOTP_ALREADY_ENABLED: t("You have an authenticator app already. Reload the page."),
    PASSKEY_NOT_FOUND: t("This site does not know this passkey. It may have been removed."),
    AUTHENTICATION_FAILED: t("This passkey was not accepted."),
    FAILED_TO_VERIFY_REGISTRATION: t("This passkey was not accepted."),
    passkey_cancelled: t("No passkey was used. Try again."),
    passkey_exists: t("This device has a passkey for your account already."),
    bad_name: t("Give the passkey a name."),
    attempts_used_up: t("Too many wrong attempts for this account. Try again in ten minutes."),
    code_used: t("This code has been used. Wait for the next one."),
    code_unreadable: t("The server cannot check your app’s codes. Use a recovery code, or ask an admin."),
    disabled: t("This account is disabled. Ask an admin."),
    link_spent: t("This link has been used or has expired."),
    signed_out: t("You are signed out. Sign in again."),
    single_sign_on_only: t("This site allows only single sign-on."),
    access_denied: t("The sign-in was cancelled, or your provider did not allow it."),
    state_mismatch: tooLate,
    provider_down: t("Your provider cannot be reached. Try again soon, or ask an admin."),
    no_group: t("You are in no group that has access to this site. Ask an admin."),
    not_invited: t("You have no account on this site. Ask an admin to invite you."),
    not_set_up: t("An admin has to sign in to this site first."),
    other_identity: t("Your email address belongs to another account on this site. Ask an admin."),
    unverified_address: t("Your provider has not verified your email address. Ask an admin."),
  };
  return Object.hasOwn(sentences, code) ? sentences[code] : undefined;
}

export function refusalText(t: Text, { status, code }: { status: number; code: string }): string {
  return (
    sentenceFor(t, code) ??
    (status === 429
      ? t("Too many attempts. Wait a minute, then try again.")
      : t("This is not possible right now (status {status}). Try again soon.", { status }))
  );
}

export interface AuthRequest {
  busy: boolean;
  error: string | undefined;
  /** If the session has ended, the user signs in where they are and the request is repeated. */
  run: <Data>(request: () => Promise<Answer<Data>>) => Promise<Answer<Data>>;
}

export function useAuthRequest(): AuthRequest {
  const t = useText();
  const signInAgain = use(SignInAgainContext);
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  const run: AuthRequest["run"] = async (request) => {
    setState({ busy: true });
    let answer = await request();
    if (!answer.ok && answer.code === "signed_out" && (await signInAgain())) answer = await request();
    setState({ busy: false, error: answer.ok ? undefined : refusalText(t, answer) });
    return answer;
  };
  return { busy: state.busy, error: state.error, run };
}

/** What a form holds, in place of sending it. */
export function typedIn(event: SubmitEvent<HTMLFormElement>): Partial<Record<string, string>> {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
}

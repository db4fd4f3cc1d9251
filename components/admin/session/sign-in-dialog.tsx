"use client";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { SIGNED_IN_PATH, signInPath } from "@/lib/admin/paths";
import { withBase } from "@/lib/base/network/mount-paths";
import type { SignInMethods } from "@/lib/features/sign-in/settings";
import { buttonClass } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { auth } from "./auth-client";
import { SIGNED_IN_CHANNEL } from "./signed-in-screen";
import { SignInForm } from "./sign-in-form";

type State = SignInMethods & { mustEnrol: boolean };

const WITHOUT_ANSWER: State = { providers: [], hasPasswords: true, passkeyOrigin: null, mustEnrol: false };

async function loadState(): Promise<State> {
  const answer = await auth<State>("methods");
  return answer.ok ? answer.data : WITHOUT_ANSWER;
}

/** What needs a page of its own happens in another tab, so that this one keeps its typing. */
export function SignInDialog({ onAnswer }: { onAnswer: (signedIn: boolean) => void }): ReactNode {
  const t = useText();
  const [state, setState] = useState<State>();
  const hear = useEffectEvent(() => onAnswer(true));
  useEffect(() => {
    void loadState().then(setState);
    const channel = new BroadcastChannel(SIGNED_IN_CHANNEL);
    channel.onmessage = () => hear();
    return () => channel.close();
  }, []);

  async function goOn(): Promise<void> {
    const now = await loadState();
    if (now.mustEnrol) setState(now);
    else onAnswer(true);
  }

  if (!state) return null;
  return (
    <Dialog
      title={t("Sign in again")}
      description={t("Your session has ended. What you typed is still here.")}
      onClose={() => onAnswer(false)}
    >
      {state.mustEnrol ? (
        <div className="grid gap-4">
          <Notice tone="info">{t("Your role needs a second factor. Set it up to go on.")}</Notice>
          <a
            href={withBase(signInPath(SIGNED_IN_PATH))}
            target="_blank"
            className={buttonClass({ variant: "primary" })}
          >
            {t("Set it up in a new tab")}
          </a>
        </div>
      ) : (
        <SignInForm methods={state} next={SIGNED_IN_PATH} onSignedIn={goOn} />
      )}
    </Dialog>
  );
}

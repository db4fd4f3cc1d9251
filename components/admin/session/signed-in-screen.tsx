"use client";
import { type ReactNode, useEffect } from "react";
import { useText } from "../../ui/use-text";
import { Entrance } from "./entrance";

export const SIGNED_IN_CHANNEL = "almanac.signed-in";

/** The end of a sign-in in a second tab. It tells the first, which goes on with what it was doing. */
export function SignedInScreen(): ReactNode {
  const t = useText();
  useEffect(() => {
    const channel = new BroadcastChannel(SIGNED_IN_CHANNEL);
    channel.postMessage(null);
    return () => channel.close();
  }, []);
  return (
    <Entrance title={t("You are signed in")}>
      <p className="text-center text-sm text-muted">{t("Close this tab, and go on where you were.")}</p>
    </Entrance>
  );
}

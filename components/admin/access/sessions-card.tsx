"use client";
import { Monitor, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { ActionResult } from "@/lib/admin/action-result";
import type { ListedSession } from "@/lib/features/sign-in/sessions";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { StatusBadge } from "../status-badge";
import { useTimes } from "../time/use-times";
import { useAction } from "../use-action";

const HANDHELD = ["Android", "iPad", "iPhone"];

export function SessionsCard({ sessions }: { sessions: ListedSession[] }): ReactNode {
  const t = useText();
  const times = useTimes();
  const { run } = useAction();

  async function end(action: () => Promise<ActionResult<void>>): Promise<void> {
    const result = await run(action);
    if (!result.ok) toast.error(result.message);
  }

  const endOthers = (
    <Button variant="quiet" className="-me-2" onClick={() => end(() => call("sessions.endOthers", {}))}>
      {t("Sign out all others")}
    </Button>
  );
  return (
    <Card title={t("Your devices")} aside={sessions.length > 1 && endOthers}>
      <ul className="divide-y">
        {sessions.map(({ id, browser, system, address, lastSeenAt, isCurrent }) => {
          const Icon = HANDHELD.includes(system ?? "") ? Smartphone : Monitor;
          const device =
            browser && system
              ? t("{browser} on {system}", { browser, system })
              : (browser ?? system ?? t("Unknown device"));
          return (
            <li key={id} className="flex items-center gap-3 px-4 py-2.5 text-sm">
              <Icon className="text-muted" />
              <div className="min-w-0 flex-1">
                <span id={`session-${id}`} className="font-medium">
                  {device}
                </span>
                <div className="flex flex-wrap gap-x-3 text-xs wrap-anywhere text-muted">
                  {address && <bdi dir="ltr">{address}</bdi>}
                  {!isCurrent && (
                    <span suppressHydrationWarning>
                      {t("Last seen {time}", { time: times.instant(new Date(lastSeenAt).setUTCSeconds(0)) })}
                    </span>
                  )}
                </div>
              </div>
              {isCurrent ? (
                <StatusBadge status="live" label={t("This device")} />
              ) : (
                <Button aria-describedby={`session-${id}`} onClick={() => end(() => call("sessions.end", { id }))}>
                  {t("Sign out")}
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

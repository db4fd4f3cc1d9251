"use client";
import { type ReactNode, useEffect, useState } from "react";
import { toast } from "sonner";
import type { RunView } from "@/lib/features/machine-translation/runs/read-runs";
import { reviewPath } from "@/lib/features/reviews/review-path";
import { AppLink } from "../../ui/app-link";
import { Button, buttonClass } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useAction } from "../use-action";
import { LeftTexts } from "./left-texts";

const POLL_MS = 1000;

/** Asks how it stands for as long as it runs. */
function useFollowed(first: RunView): [RunView, (run: RunView) => void] {
  const [run, setRun] = useState(first);
  useEffect(() => {
    if (run.state !== "running") return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const result = await call("machine.get", { id: run.id }).catch(() => undefined);
      if (isCurrent) setRun(result?.ok ? result.data : { ...run });
    }, POLL_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [run]);
  return [run, setRun];
}

export function RunProgress({ run: first }: { run: RunView }): ReactNode {
  const t = useText();
  const action = useAction();
  const [{ id, locale, state, problem, reviewId, counts }, setRun] = useFollowed(first);
  const done = counts.engine + counts.memory;
  const total = done + counts.failed + counts.changed + counts.waiting;
  const left = counts.failed + counts.changed + counts.kept;
  const isRunning = state === "running";
  const words = { running: t("Translating…"), done: t("Finished"), cancelled: t("Cancelled"), halted: t("Stopped") };

  async function perform(operation: "machine.cancel" | "machine.resume" | "machine.review"): Promise<void> {
    const result = await action.run(() => call(operation, { id }));
    if (result.ok) setRun(result.data);
    else toast.error(result.message);
  }

  return (
    <div className="grid grid-cols-1 gap-3 text-sm">
      <div className="flex flex-wrap justify-between gap-x-4">
        <span role="status" className="font-medium">
          {words[state]}
        </span>
        <span className="text-muted tabular-nums">
          {t("{done, number} of {total, number} translated", { done, total })}
        </span>
      </div>
      <div
        role="progressbar"
        aria-label={t("Machine translation")}
        aria-valuemax={total}
        aria-valuenow={total - counts.waiting}
        className="flex h-2 overflow-hidden rounded-full bg-line"
      >
        <span className="bg-accent transition-[width]" style={{ width: `${(done / total) * 100}%` }} />
        <span className="bg-caution" style={{ width: `${((counts.failed + counts.changed) / total) * 100}%` }} />
      </div>
      {counts.memory > 0 && (
        <p className="text-muted">{t("From the translation memory: {count, number}", { count: counts.memory })}</p>
      )}
      {problem && (
        <Notice tone={state === "halted" ? "danger" : "caution"}>
          <p dir="auto">{problem}</p>
          {isRunning && <p>{t("It tries again by itself.")}</p>}
        </Notice>
      )}
      {left > 0 && <LeftTexts id={id} locale={locale} count={left} />}
      <div className="flex flex-wrap justify-end gap-2 empty:hidden">
        {isRunning && (
          <Button busy={action.busy} onClick={() => perform("machine.cancel")}>
            {t("Stop translating")}
          </Button>
        )}
        {!isRunning && counts.waiting + counts.failed > 0 && (
          <Button busy={action.busy} onClick={() => perform("machine.resume")}>
            {counts.waiting > 0 ? t("Resume") : t("Try the failed ones again")}
          </Button>
        )}
        {!isRunning && done > 0 && !reviewId && (
          <Button variant="primary" busy={action.busy} onClick={() => perform("machine.review")}>
            {t("Send to review")}
          </Button>
        )}
        {reviewId && (
          <AppLink href={reviewPath(reviewId)} className={buttonClass()}>
            {t("Open the review")}
          </AppLink>
        )}
      </div>
    </div>
  );
}

"use client";
import { Check, Pencil } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { QueueItem } from "../../../lib/admin/queue-view";
import { wordsOf } from "../../../lib/features/memory/text-formats";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { StateMark } from "../translation/state-mark";
import { hasEdits, type Line } from "./line";
import type { Queue } from "./use-queue";

/** What a text belongs to, and its place there. */
export const subjectOf = (item: QueueItem): [subject: string, detail?: string] =>
  item.kind === "message" ? [item.line.key] : [item.row.title, item.field.label];

export function LaunchText({ launch, locale }: { launch: QueueItem["launch"]; locale: string }): ReactNode {
  const t = useText();
  const times = useTimes(useSite().zoneOf(locale));
  if (!launch) return t("No launch ahead");
  return (
    <span>
      {launch.name && (
        <>
          <bdi>{launch.name}</bdi> ·{" "}
        </>
      )}
      {launch.at ? times.instant(launch.at) : t("Running")}
    </span>
  );
}

export function WorkMark({ line }: { line: Line }): ReactNode {
  const t = useText();
  const look = "flex items-center gap-1 text-xs whitespace-nowrap";
  if (hasEdits(line))
    return (
      <span className={`${look} text-ink`}>
        <Pencil className="size-3.5" />
        {t("Not saved")}
      </span>
    );
  if (line.saved)
    return (
      <span className={`${look} text-live`}>
        <Check className="size-3.5" />
        {line.saved === "draft" ? t("Saved as a draft") : t("Saved")}
      </span>
    );
  return line.item.state === "missing" ? (
    <span className={`${look} text-muted`}>{t("Missing")}</span>
  ) : (
    <StateMark state={line.item.state} />
  );
}

/** Within the list only, so that the page stays with the editor. */
function keepInView(button: HTMLElement | null): void {
  const list = button?.closest("nav");
  if (!button || !list) return;
  const [inner, outer] = [button.getBoundingClientRect(), list.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) list.scrollTop += inner.top - outer.top - outer.height / 3;
}

const groupOf = (line: Line | undefined): string => JSON.stringify([line?.item.launch?.name, line?.item.launch?.at]);

export function QueueList({ queue, locale }: { queue: Queue; locale: string }): ReactNode {
  const t = useText();
  const { lines, current } = queue;
  return (
    <nav
      aria-label={t("Open texts")}
      className="relative max-h-96 overflow-y-auto border-t lg:sticky lg:top-13 lg:order-first lg:max-h-[calc(100dvh-9.25rem)] lg:min-h-[calc(100dvh-9.25rem)] lg:border-e lg:border-t-0"
    >
      {lines.map((line, position) => {
        const { item } = line;
        const isCurrent = line === current;
        return (
          <Fragment key={item.id}>
            {(position === 0 || groupOf(line) !== groupOf(lines[position - 1])) && (
              <h2 className="border-b bg-canvas px-4 py-1.5 text-xs font-medium text-muted md:ps-6">
                <LaunchText launch={item.launch} locale={locale} />
              </h2>
            )}
            <button
              type="button"
              ref={isCurrent ? keepInView : undefined}
              aria-current={isCurrent || undefined}
              className="block w-full border-b px-4 py-2 text-start -outline-offset-2 hover:bg-hover/60 aria-[current]:bg-hover md:ps-6"
              onClick={() => queue.open(item.id)}
            >
              <bdi lang={item.sourceLocale} className="block w-fit max-w-full truncate text-sm">
                {wordsOf(item.source, item.format).slice(0, 120)}
              </bdi>
              <span className="flex items-center justify-between gap-2">
                <bdi className="truncate text-xs text-muted">{subjectOf(item).toReversed().join(" · ")}</bdi>
                <WorkMark line={line} />
              </span>
            </button>
          </Fragment>
        );
      })}
      {queue.left > lines.filter(({ saved }) => !saved).length && (
        <div className="p-3 text-center">
          <Button busy={queue.busy} onClick={queue.more}>
            {t("Show more")}
          </Button>
        </div>
      )}
    </nav>
  );
}

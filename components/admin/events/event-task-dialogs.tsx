"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { EventSummary } from "@/lib/admin/event-view";
import { eventPath, publishingPath } from "@/lib/admin/paths";
import { nextYear } from "@/lib/features/events/next-year";
import type { EventValues } from "../../../lib/features/events/event";
import { changedValues } from "../../../lib/schema/row";
import { Choice, Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { AskDialog } from "../reviews/ask-dialog";
import { useSite } from "../site-context";
import { EventDialog } from "./event-dialog";
import { totalOf } from "./event-list";

interface Props {
  event: EventSummary;
  /** It holds approved content, so that its dates change only by a review. */
  isGuarded: boolean;
  onClose: () => void;
}

function MoveDialog({ event, isGuarded, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  // The revision that was on screen when the dialog opened, not whichever a reload has brought since.
  const [seen, setSeen] = useState<number | undefined>(event.revision);
  const [proposed, setProposed] = useState<EventValues>();
  if (proposed) return <AskDialog chosen={{ eventDates: { id: event.id, values: proposed } }} onClose={onClose} />;
  return (
    <EventDialog
      title={t("Move or rename")}
      description={t(
        "{count, plural, =0 {It has no rows yet.} one {Its row moves with it.} other {All its # rows move with it.}}",
        { count: totalOf(event, "rows") },
      )}
      submitLabel={t("Save event")}
      values={event}
      warning={(isOpen) => {
        if (isGuarded) return t("It holds approved content, so new dates go to review first.");
        if (totalOf(event, "rows") === totalOf(event, "notReady") || isOpen === (event.phase === "live"))
          return undefined;
        return isOpen
          ? t("With these dates the event is running, so its ready rows go live at once.")
          : t("With these dates the event is not running, so its live rows go offline at once.");
      }}
      divert={(values) => {
        const moves = Object.keys(changedValues({ ...event }, values)).some((name) => name !== "name");
        if (isGuarded && moves) setProposed(values);
        return isGuarded && moves;
      }}
      action={async (values) => {
        const result = await call("events.update", { id: event.id, revision: seen ?? event.revision, values });
        if (!result.ok && result.code === "conflict") {
          setSeen(undefined);
          router.refresh();
        }
        return result;
      }}
      onDone={onClose}
      onClose={onClose}
    />
  );
}

function DuplicateDialog({ event, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const { timeZone } = useSite();
  const [onWeekdays, setOnWeekdays] = useState(false);
  return (
    <EventDialog
      title={t("Duplicate for next year")}
      description={t("Its versions are copied as they are now, and are not ready until you say so.")}
      submitLabel={t("Duplicate")}
      values={{ ...nextYear(event, timeZone, onWeekdays ? "weekdays" : "dates"), localTime: event.localTime }}
      action={(values) => call("events.duplicate", { id: event.id, values })}
      onDone={({ id }) => router.push(eventPath(id))}
      onClose={onClose}
    >
      <Choice
        type="checkbox"
        label={t("Keep the weekdays, not the dates")}
        checked={onWeekdays}
        onChange={({ target }) => setOnWeekdays(target.checked)}
      />
    </EventDialog>
  );
}

function ReadyDialog({ event, onClose }: Props): ReactNode {
  const site = useSite();
  const t = useText();
  return (
    <ConfirmDialog
      title={t("Mark {count, plural, one {# row} other {# rows}} ready?", { count: totalOf(event, "notReady") })}
      description={t("This covers every resource and locale that you may publish, unfinished translations included.")}
      warning={event.phase === "live" && t("The event is running, so visitors will see them at once.")}
      variant="primary"
      confirmLabel={t("Mark ready")}
      action={() => call("events.markReady", { id: event.id })}
      onClose={onClose}
    >
      {(site.messagesNeedApproval || site.resources.some(({ needsApproval }) => needsApproval)) && (
        <Notice tone="info">{t("What needs approval stays as it is. Ask for a review of that.")}</Notice>
      )}
    </ConfirmDialog>
  );
}

function EndDialog({ event, onClose }: Props): ReactNode {
  const t = useText();
  return (
    <ConfirmDialog
      title={t("End “{name}” now?", { name: event.name })}
      description={t("Its end becomes this instant, and visitors see the other versions again.")}
      warning={event.localTime && t("It ends in every market at once, also where it has yet to begin.")}
      confirmLabel={t("End now")}
      action={() => call("events.end", { id: event.id, revision: event.revision })}
      onClose={onClose}
    />
  );
}

function DeleteDialog({ event, onClose }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [rows, setRows] = useState<"keep-dates" | "offline">();
  const count = totalOf(event, "rows");
  const fate = (value: typeof rows): { type: "radio"; name: string; checked: boolean; onChange: () => void } => ({
    type: "radio",
    name: "rows",
    checked: rows === value,
    onChange: () => setRows(value),
  });
  return (
    <ConfirmDialog
      title={t("Delete “{name}”?", { name: event.name })}
      description={t(
        "{count, plural, =0 {No rows follow it.} one {What is to become of its row?} other {What is to become of its # rows?}}",
        { count },
      )}
      confirmLabel={t("Delete event")}
      isBlocked={count > 0 && !rows}
      action={() => call("events.delete", { id: event.id, revision: event.revision, rows })}
      onDone={() => {
        toast(t("“{name}” is deleted.", { name: event.name }));
        router.replace(publishingPath("events"));
      }}
      onClose={onClose}
    >
      {count > 0 && (
        <Choice
          {...fate("keep-dates")}
          label={t("They keep its dates")}
          help={
            event.localTime
              ? t(
                  "Each keeps the times of its own market. A market that falls back on another then goes by that one’s clock.",
                )
              : t("They go live and end as planned, each on dates of its own.")
          }
        />
      )}
      {count > 0 && (
        <Choice
          {...fate("offline")}
          label={t("They go offline")}
          help={t("They are kept, but visitors do not see them.")}
        />
      )}
    </ConfirmDialog>
  );
}

function ReviewDialog({ event, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const offered = site.locales.filter(({ isEditable }) => isEditable);
  const [locale, setLocale] = useState(offered[0]?.code ?? site.globalLocale);
  return (
    <AskDialog chosen={{ event: { id: event.id, locale } }} onClose={onClose}>
      <Labelled label={t("Market")}>
        {(control) => (
          <Select {...control} value={locale} onChange={({ target }) => setLocale(target.value)}>
            {offered.map(({ code, name }) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
          </Select>
        )}
      </Labelled>
    </AskDialog>
  );
}

const DIALOGS = {
  review: ReviewDialog,
  move: MoveDialog,
  duplicate: DuplicateDialog,
  ready: ReadyDialog,
  end: EndDialog,
  delete: DeleteDialog,
};

export type EventTask = keyof typeof DIALOGS;

export function EventTaskDialog({ task, ...props }: Props & { task: EventTask }): ReactNode {
  const Task = DIALOGS[task];
  return <Task {...props} />;
}

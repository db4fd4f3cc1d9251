"use client";
import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { eventPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Event } from "@/lib/features/events/event";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useTimes } from "../time/use-times";
import { useLoaded } from "../use-loaded";
import { NewEventDialog } from "./new-event-dialog";

export function AddToEventDialog({
  resource,
  ids,
  onClose,
}: {
  resource: ResourceView;
  ids: number[];
  onClose: () => void;
}): ReactNode {
  const t = useText();
  const times = useTimes();
  const router = useRouter();
  const loaded = useLoaded(() => call("events.choices", {}));
  const [created, setCreated] = useState<Event[]>([]);
  const [eventId, setEventId] = useState(0);
  const [isCreating, setCreating] = useState(false);
  const [isCopy, setCopy] = useState(false);
  const { version, visible } = resource.traits;

  function choose(event: Event): void {
    setCreated([...created, event]);
    setEventId(event.id);
    setCreating(false);
  }

  return (
    <ConfirmDialog
      title={t("Add {count, plural, one {# record} other {# records}} to an event", { count: ids.length })}
      description={
        version
          ? t("Each gets a version named after the event, which follows the usual one in all that you do not change.")
          : undefined
      }
      warning={
        version
          ? !visible &&
            t(
              "These records have no readiness, so the versions go live with the event. One that would change what visitors see waits as a draft.",
            )
          : t("These records have no versions, so they will be live only during the event.")
      }
      variant="primary"
      confirmLabel={t("Add")}
      isBlocked={eventId === 0}
      action={() => call("events.addRecords", { resource: resource.name, id: eventId, ids, inherit: !isCopy })}
      onDone={({ records }) => {
        toast(
          t(
            "{records, plural, =0 {All of them were in the event already.} one {# record added.} other {# records added.}}",
            { records },
          ),
        );
        router.push(eventPath(eventId, { resource: resource.name }));
      }}
      onClose={onClose}
    >
      {loaded?.ok === false && <Notice tone="danger">{loaded.message}</Notice>}
      <fieldset className="grid gap-3" aria-busy={!loaded}>
        <legend className="sr-only">{t("Event")}</legend>
        {!loaded && <p className="text-sm text-muted">{t("Loading…")}</p>}
        {[...(loaded?.ok ? loaded.data : []), ...created].map((event) => (
          <Choice
            key={event.id}
            type="radio"
            name="event"
            label={event.name}
            help={times.window(event)}
            checked={event.id === eventId}
            onChange={() => setEventId(event.id)}
          />
        ))}
      </fieldset>
      <Button className="w-fit" onClick={() => setCreating(true)}>
        <Plus />
        {t("New event")}
      </Button>
      {version && (
        <div className="border-t pt-3">
          <Choice
            type="checkbox"
            label={t("Make independent copies")}
            help={t(
              "Later corrections to the usual version do not reach them, and they hide what other events change.",
            )}
            checked={isCopy}
            onChange={({ target }) => setCopy(target.checked)}
          />
        </div>
      )}
      {isCreating && <NewEventDialog onDone={choose} onClose={() => setCreating(false)} />}
    </ConfirmDialog>
  );
}

"use client";
import type { ReactNode } from "react";
import type { Event } from "@/lib/features/events/event";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { EventDialog } from "./event-dialog";

export function NewEventDialog(props: { onDone: (event: Event) => void; onClose: () => void }): ReactNode {
  const t = useText();
  return (
    <EventDialog
      {...props}
      title={t("New event")}
      description={t("A named window. Rows that follow it go live and end together, and move when it does.")}
      submitLabel={t("Create event")}
      action={(values) => call("events.create", { values })}
    />
  );
}

"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { type Added, addToEvent } from "@/lib/events/add-to-event";
import { createEvent } from "@/lib/events/create-event";
import { deleteEvent, type DeleteEventInput } from "@/lib/events/delete-event";
import { duplicateEvent } from "@/lib/events/duplicate-event";
import { endEventNow } from "@/lib/events/end-event";
import type { Event } from "@/lib/events/event";
import { eventChoices } from "@/lib/events/read-events";
import { makeEventReady } from "@/lib/events/ready-event";
import { updateEvent, type UpdateEventInput } from "@/lib/events/update-event";
import type { Values } from "@/lib/schema/row";
import { resourceNamed, runAction, runAndRefresh } from "../run-action";

export async function eventChoicesAction(): Promise<ActionResult<Event[]>> {
  return runAction((context) => eventChoices(context));
}

export async function createEventAction(values: Values): Promise<ActionResult<Event>> {
  return runAction((context) => createEvent(context, values));
}

export async function updateEventAction(input: UpdateEventInput): Promise<ActionResult<Event>> {
  return runAndRefresh((context) => updateEvent(context, input));
}

export async function duplicateEventAction(id: number, values: Values): Promise<ActionResult<Event>> {
  return runAction((context) => duplicateEvent(context, { id, values }));
}

export async function endEventAction(id: number, revision: number): Promise<ActionResult<Event>> {
  return runAndRefresh((context) => endEventNow(context, { id, revision }));
}

export async function makeEventReadyAction(id: number): Promise<ActionResult<number>> {
  return runAndRefresh((context) => makeEventReady(context, { id }));
}

export async function deleteEventAction(input: DeleteEventInput): Promise<ActionResult<void>> {
  return runAction((context) => deleteEvent(context, input));
}

export async function addToEventAction(
  resource: string,
  input: { eventId: number; ids: number[] },
): Promise<ActionResult<Added>> {
  return runAction((context) => addToEvent(context, resourceNamed(resource), input));
}

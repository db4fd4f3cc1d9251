import { z } from "zod";
import { mapPage, pagingInput } from "../../content/reads/paging";
import { selectedRecords } from "../../content/reads/record-rows";
import { operation, resourceOperation } from "../../model/contracts/operation";
import { byId, count, flag, INHERIT, pageOf, REVISION, rowOfAny, text, values } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import type { Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { withStatus } from "../records/editor-rows";
import { addToEvent } from "./add-to-event";
import { createEvent } from "./create-event";
import { deleteEvent, fateSchema } from "./delete-event";
import { duplicateEvent } from "./duplicate-event";
import { endEventNow } from "./end-event";
import { eventChangesSchema, eventSchema } from "./event";
import { listEventEntries } from "./event-rows";
import { eventChoices, getEvent, listEvents } from "./read-events";
import { makeEventReady } from "./ready-event";
import { updateEvent } from "./update-event";

export const storedEvent = byId.extend({
  name: eventSchema.shape.name,
  ...{ scheduledStartAt: z.date().nullable(), scheduledEndAt: z.date().nullable() },
  localTime: flag,
  marketWindows: z
    .record(text, z.array(text.nullable()))
    .nullable()
    .describe("With `localTime`: its start and its end in each market's zone."),
  ...{ revision: idSchema, createdAt: z.date(), updatedAt: z.date() },
});
const changes = values<Values & { revision?: number }>(() => eventChangesSchema.extend(REVISION));
const isScheduled = ({ traits }: Resource): boolean => Boolean(traits.schedule);

export const eventOperations = [
  operation({
    id: "events.list",
    http: "GET events",
    summary: "List events",
    description: "The latest start first.",
    input: pagingInput,
    output: pageOf(storedEvent),
    run: listEvents,
  }),
  operation({
    id: "events.choices",
    summary: "List the events that have not ended",
    onlyReads: true,
    output: z.array(storedEvent),
    run: (context) => eventChoices(context),
  }),
  operation({
    id: "events.create",
    http: "POST events",
    summary: "Create an event",
    admin: true,
    refresh: false,
    input: z.object({ values: values(() => eventSchema) }),
    body: "values",
    output: storedEvent,
    status: 201,
    run: (context, input) => createEvent(context, input.values),
  }),
  operation({
    id: "events.get",
    http: "GET events/:id",
    summary: "Get an event",
    input: byId,
    output: storedEvent,
    run: (context, { id }) => getEvent(context, id),
  }),
  operation({
    id: "events.update",
    http: "PATCH events/:id",
    summary: "Change an event",
    description: "Its rows move with it.",
    admin: true,
    input: byId.extend({ ...REVISION, values: changes }),
    body: "values",
    output: storedEvent,
    run: (context, input) => updateEvent(context, { ...input, revision: input.values.revision ?? input.revision }),
  }),
  operation({
    id: "events.delete",
    http: "DELETE events/:id",
    summary: "Delete an event",
    admin: true,
    refresh: false,
    right: "publish",
    input: byId.extend({ ...fateSchema.shape, ...REVISION }),
    run: deleteEvent,
  }),
  operation({
    id: "events.end",
    http: "POST events/:id/end",
    summary: "End an event now",
    admin: true,
    input: byId.extend(REVISION),
    body: [],
    output: storedEvent,
    run: endEventNow,
  }),
  operation({
    id: "events.markReady",
    http: "POST events/:id/ready",
    summary: "Mark an event's rows ready",
    admin: true,
    input: byId,
    output: z.object({ rows: count }),
    run: async (context, input) => ({ rows: await makeEventReady(context, input) }),
  }),
  operation({
    id: "events.duplicate",
    http: "POST events/:id/duplicate",
    summary: "Duplicate an event",
    description: "Copies it and its versions a year on, or to the name and dates that are sent.",
    admin: true,
    refresh: false,
    input: byId.extend({ values: values(() => eventChangesSchema).optional() }),
    body: "values",
    output: storedEvent,
    status: 201,
    run: duplicateEvent,
  }),
  resourceOperation({
    id: "events.listRecords",
    http: "GET events/:id/records/:resource",
    summary: "List an event's rows",
    description: "One entry for each version.",
    resources: isScheduled,
    input: byId.extend(pagingInput.shape),
    output: pageOf(z.object({ rows: z.array(rowOfAny(isScheduled)) })),
    async run(context, resource, input) {
      const page = await listEventEntries(context, resource, (await getEvent(context, input.id)).id, input);
      return mapPage(page, ({ own, rows }) => ({ rows: own.map((row) => withStatus(context, resource, row, rows)) }));
    },
  }),
  resourceOperation({
    id: "events.addRecords",
    http: "POST events/:id/records/:resource",
    summary: "Add records to an event",
    description: "Gives each a version that follows the event and is not yet ready.",
    resources: isScheduled,
    admin: true,
    refresh: false,
    right: "publish",
    input: byId.extend({ ...selectedRecords.shape, ...INHERIT }),
    output: z.object({ records: count, rows: count }),
    run: (context, resource, { id, ...input }) => addToEvent(context, resource, { ...input, eventId: id }),
  }),
];

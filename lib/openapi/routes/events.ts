import type { Resource } from "../../resources/resource";
import type { Descriptions } from "../description";
import {
  anyOf,
  choice,
  COUNT,
  ID,
  INSTANT,
  itemOf,
  listOf,
  noted,
  nullable,
  object,
  pageOf,
  TEXT,
} from "../json-schema";
import { nameOfOne, PAGING, RECORD_IDS, REVISION } from "../parameters";
import { schemaOf } from "../resource-schemas";

const NAME = { name: { ...TEXT, minLength: 1, maxLength: 80 } };
const WINDOW = { scheduledStartAt: nullable(INSTANT), scheduledEndAt: nullable(INSTANT) };
const EVENT = object({ id: ID, ...NAME, ...WINDOW, revision: ID, createdAt: INSTANT, updatedAt: INSTANT });

export function describeEvents(resources: readonly Resource[]): Descriptions {
  const scheduled = resources.filter(({ traits }) => traits.schedule);
  const [path, event] = [{ id: ID }, itemOf(EVENT)];
  const recordsPath = { ...path, resource: nameOfOne(scheduled) };
  const rows = listOf(anyOf(...scheduled.map((resource) => schemaOf(resource, "Row"))));
  return {
    events: {
      GET: {
        id: "events.list",
        summary: "List events",
        description: "The latest start first.",
        query: PAGING,
        answers: { 200: pageOf(EVENT) },
      },
      POST: { id: "events.create", summary: "Create an event", body: object(NAME, WINDOW), answers: { 201: event } },
    },
    "events/:id": {
      GET: { id: "events.get", summary: "Get an event", path, answers: { 200: event } },
      PATCH: {
        id: "events.update",
        summary: "Change an event",
        description: "Its rows move with it.",
        path,
        query: REVISION,
        body: object({}, { ...NAME, ...WINDOW, ...REVISION }),
        answers: { 200: event },
      },
      DELETE: {
        id: "events.delete",
        summary: "Delete an event",
        path,
        query: {
          rows: noted(choice(["keep-dates", "offline"]), "What becomes of its rows. Needed if it has any."),
          ...REVISION,
        },
        answers: { 204: null },
      },
    },
    "events/:id/end": {
      POST: { id: "events.end", summary: "End an event now", path, query: REVISION, answers: { 200: event } },
    },
    "events/:id/ready": {
      POST: {
        id: "events.markReady",
        summary: "Mark an event's rows ready",
        path,
        answers: { 200: itemOf(object({ rows: COUNT })) },
      },
    },
    "events/:id/duplicate": {
      POST: {
        id: "events.duplicate",
        summary: "Duplicate an event",
        description: "Copies it and its versions a year on, or to the name and dates that are sent.",
        path,
        body: object({}, { ...NAME, ...WINDOW }),
        isBodyOptional: true,
        answers: { 201: event },
      },
    },
    "events/:id/records/:resource": {
      GET: {
        id: "events.listRecords",
        summary: "List an event's rows",
        description: "One entry for each version.",
        path: recordsPath,
        query: PAGING,
        answers: { 200: pageOf(object({ rows })) },
      },
      POST: {
        id: "events.addRecords",
        summary: "Add records to an event",
        description: "Gives each a version that follows the event and is not yet ready.",
        path: recordsPath,
        body: object({ ids: RECORD_IDS }),
        answers: { 200: itemOf(object({ records: COUNT, rows: COUNT })) },
      },
    },
  };
}

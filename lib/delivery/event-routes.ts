import { createEvent } from "../events/create-event";
import { deleteEvent } from "../events/delete-event";
import { noSuchEvent } from "../events/event";
import { getEvent, listEvents } from "../events/read-events";
import { updateEvent } from "../events/update-event";
import { parseId } from "../schema/row";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Routes } from "./route";

function eventId({ params }: Call): number {
  const id = parseId(params.id);
  if (id === undefined) throw noSuchEvent(params.id);
  return id;
}

export const eventRoutes: Routes = {
  events: {
    GET: async (call) => list(await listEvents(authenticated(call), parseParameters(call.query))),
    POST: async (call) => item(await createEvent(authenticated(call), await readBody(call.request)), 201),
  },
  "events/:id": {
    GET: async (call) => item(await getEvent(authenticated(call), eventId(call))),
    PATCH: async (call) => {
      const context = authenticated(call);
      const values = await readBody(call.request);
      const revision = (values.revision as number | undefined) ?? parseParameters(call.query).revision;
      return item(await updateEvent(context, { id: eventId(call), values, revision }));
    },
    DELETE: async (call) => {
      const context = authenticated(call);
      const { rows, revision } = parseParameters(call.query);
      await deleteEvent(context, { id: eventId(call), rows, revision });
      return noContent();
    },
  },
};

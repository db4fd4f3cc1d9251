import { requireResource } from "../config/find-resource";
import { slicePage } from "../content/paging";
import { addToEvent } from "../events/add-to-event";
import { createEvent } from "../events/create-event";
import { deleteEvent } from "../events/delete-event";
import { duplicateEvent } from "../events/duplicate-event";
import { endEventNow } from "../events/end-event";
import { noSuchEvent } from "../events/event";
import { listEventEntries } from "../events/event-rows";
import { getEvent, listEvents } from "../events/read-events";
import { makeEventReady } from "../events/ready-event";
import { updateEvent } from "../events/update-event";
import { preflight } from "../planning/preflight";
import { parseId } from "../schema/row";
import { parseParameters } from "./query-parameters";
import { readBody } from "./read-body";
import { item, list, noContent } from "./responses";
import { authenticated, type Call, type Routes } from "./route";
import { withStatus } from "./row-calls";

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
  "events/:id/end": {
    POST: async (call) =>
      item(
        await endEventNow(authenticated(call), { id: eventId(call), revision: parseParameters(call.query).revision }),
      ),
  },
  "events/:id/ready": {
    POST: async (call) => item({ rows: await makeEventReady(authenticated(call), { id: eventId(call) }) }),
  },
  "events/:id/duplicate": {
    POST: async (call) => {
      const context = authenticated(call);
      return item(
        await duplicateEvent(context, { id: eventId(call), values: await readBody(call.request, { optional: true }) }),
        201,
      );
    },
  },
  "events/:id/preflight": {
    GET: async (call) => {
      const context = authenticated(call);
      const findings = await preflight(context, await getEvent(context, eventId(call)));
      return list(await slicePage(parseParameters(call.query), findings), findings.length);
    },
  },
  "events/:id/records/:resource": {
    GET: async (call) => {
      const context = authenticated(call);
      const resource = requireResource(context.config, call.params.resource ?? "");
      const { id } = await getEvent(context, eventId(call));
      const page = await listEventEntries(context, resource, id, parseParameters(call.query));
      return list({
        ...page,
        items: page.items.map(({ own, rows }) => ({
          rows: own.map((row) => withStatus(context, resource, row, rows)),
        })),
      });
    },
    POST: async (call) => {
      const context = authenticated(call);
      const resource = requireResource(context.config, call.params.resource ?? "");
      const { ids } = await readBody(call.request);
      return item(await addToEvent(context, resource, { eventId: eventId(call), ids: ids as number[] }));
    },
  },
};

import { z } from "zod";
import { operation } from "../../model/contracts/operation";
import { byId, flag, text, values } from "../../model/contracts/schemas";
import { idSchema } from "../../model/resources/value-schemas";
import { redeliver, sendTest } from "./deliveries";
import { type EndpointInput, endpointSchema } from "./endpoint-input";
import { createEndpoint, deleteEndpoint, rotateSecret, setEndpointEnabled, updateEndpoint } from "./endpoints";

const endpoint = z.object({ values: values<EndpointInput>(({ config }) => endpointSchema(config)) });

export const webhookOperations = [
  operation({
    id: "webhooks.create",
    summary: "Create a webhook",
    input: endpoint,
    output: byId.extend({ secret: text }),
    run: (context, input) => createEndpoint(context, input.values),
  }),
  operation({
    id: "webhooks.update",
    summary: "Change a webhook",
    input: endpoint.extend({ id: idSchema, revision: idSchema }),
    run: (context, input) => updateEndpoint(context, input, input.values),
  }),
  operation({
    id: "webhooks.setEnabled",
    summary: "Switch a webhook on or off",
    input: byId.extend({ enabled: flag }),
    run: (context, { id, enabled }) => setEndpointEnabled(context, id, enabled),
  }),
  operation({
    id: "webhooks.rotateSecret",
    summary: "Give a webhook a new secret",
    input: byId,
    output: text,
    run: (context, { id }) => rotateSecret(context, id),
  }),
  operation({
    id: "webhooks.delete",
    summary: "Delete a webhook",
    refresh: false,
    input: byId,
    run: (context, { id }) => deleteEndpoint(context, id),
  }),
  operation({
    id: "webhooks.test",
    summary: "Send a test",
    input: byId,
    run: (context, { id }) => sendTest(context, id),
  }),
  operation({
    id: "webhooks.redeliver",
    summary: "Send a delivery again",
    input: z.object({ id: text }),
    run: (context, { id }) => redeliver(context, id),
  }),
];

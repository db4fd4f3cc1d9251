"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { redeliver, sendTest } from "@/lib/webhooks/deliveries";
import type { EndpointInput } from "@/lib/webhooks/endpoint-input";
import {
  createEndpoint,
  deleteEndpoint,
  rotateSecret,
  setEndpointEnabled,
  updateEndpoint,
} from "@/lib/webhooks/endpoints";
import { runAction, runAndRefresh } from "../run-action";

export async function createWebhookAction(input: EndpointInput): Promise<ActionResult<{ id: number; secret: string }>> {
  return runAndRefresh((context) => createEndpoint(context, input));
}

export async function updateWebhookAction(
  id: number,
  revision: number,
  input: EndpointInput,
): Promise<ActionResult<void>> {
  return runAndRefresh((context) => updateEndpoint(context, { id, revision }, input));
}

export async function setWebhookEnabledAction(id: number, enabled: boolean): Promise<ActionResult<void>> {
  return runAndRefresh((context) => setEndpointEnabled(context, id, enabled));
}

export async function rotateWebhookSecretAction(id: number): Promise<ActionResult<string>> {
  return runAndRefresh((context) => rotateSecret(context, id));
}

export async function deleteWebhookAction(id: number): Promise<ActionResult<void>> {
  return runAction((context) => deleteEndpoint(context, id));
}

export async function testWebhookAction(id: number): Promise<ActionResult<void>> {
  return runAndRefresh((context) => sendTest(context, id));
}

export async function redeliverAction(deliveryId: string): Promise<ActionResult<void>> {
  return runAndRefresh((context) => redeliver(context, deliveryId));
}

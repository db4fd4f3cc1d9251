// Standard Webhooks, on Web Crypto.
import type { AnySite, ResourceName } from "./shapes";

interface RecordChange<Site extends AnySite> {
  id: number;
  at: string;
  locales: { locale: Site["locale"]; live: boolean; version?: string; formerVersion?: string; paths: string[] }[];
}

/** `id` is the same in every attempt of a delivery. */
export type WebhookEvent<Site extends AnySite = AnySite> = { id: string; timestamp: string } & (
  | {
      type: `record.${"went_live" | "switched" | "went_offline" | "created" | "updated" | "deleted"}`;
      data: { resource: ResourceName<Site>; cause: "schedule" | "write"; records: RecordChange<Site>[] };
    }
  | { type: "messages.updated"; data: { locales: Site["locale"][]; count: number; keys: string[] } }
  | { type: "webhook.test"; data: object }
);

export interface WebhookOptions {
  /** How far its timestamp may lie from now, either way. The default is 300. */
  toleranceSeconds?: number;
  now?: () => number;
}

/** A `Request`, or its headers and its body as it was sent. */
type Delivery =
  Request | { headers: Headers | Record<string, string | string[] | undefined>; body: string | Uint8Array };

export class WebhookError extends Error {
  override readonly name = "WebhookError";

  constructor(
    readonly code: "headers" | "timestamp" | "signature",
    message: string,
  ) {
    super(message);
  }
}

/** Empty for anything that is not base64. */
function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } catch {
    return new Uint8Array();
  }
}

/** Gives the event if any of the secrets has signed it, and else throws a `WebhookError`. */
export async function verifyWebhook<Site extends AnySite = AnySite>(
  delivery: Delivery,
  secrets: string | undefined | readonly (string | undefined)[],
  { toleranceSeconds = 300, now = Date.now }: WebhookOptions = {},
): Promise<WebhookEvent<Site>> {
  const keys = [secrets].flat().flatMap((secret) => (secret ? [bytesOf(secret.replace(/^whsec_/, ""))] : []));
  if (keys.length === 0 || keys.some((key) => key.length === 0))
    throw new TypeError("A webhook's secret is missing, or is not whsec_ followed by base64.");

  const headers = new Headers(
    "get" in delivery.headers
      ? (delivery.headers as Headers)
      : Object.entries(delivery.headers).filter((entry): entry is [string, string] => /^webhook-/i.test(entry[0])),
  );
  const [id, timestamp, signatures] = ["id", "timestamp", "signature"].map((name) => headers.get(`webhook-${name}`));
  if (!id || !timestamp || !signatures)
    throw new WebhookError("headers", "It lacks webhook-id, webhook-timestamp or webhook-signature.");
  if (!(Math.abs(now() / 1000 - Number(timestamp)) <= toleranceSeconds))
    throw new WebhookError("timestamp", `Its timestamp is not within ${toleranceSeconds} s of this clock.`);

  const sent = "text" in delivery ? await delivery.text() : delivery.body;
  if (typeof sent !== "string" && !ArrayBuffer.isView(sent))
    throw new TypeError("A webhook's body must be given as it was sent, not parsed.");
  const body = typeof sent === "string" ? sent : new TextDecoder().decode(sent);
  const signed = new TextEncoder().encode(`${id}.${timestamp}.${body}`);
  // A delivery has one or two, and each that is tried costs a pass over the body.
  const given = signatures.match(/(?<=^v1,| v1,)\S+/g)?.slice(0, 8) ?? [];
  for (const bytes of keys) {
    const key = await crypto.subtle.importKey("raw", bytes, { name: "HMAC", hash: "SHA-256" }, false, ["verify"]);
    // `verify` compares in constant time.
    for (const signature of given)
      if (await crypto.subtle.verify("HMAC", key, bytesOf(signature), signed)) return { ...JSON.parse(body), id };
  }
  throw new WebhookError("signature", "None of the secrets has signed it.");
}

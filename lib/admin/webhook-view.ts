import { isAlmanacError } from "../base/errors/almanac-error";
import { lenientPageNumber, type Page } from "../content/reads/paging";
import { type Delivery, getDelivery, listDeliveries, type ListedDelivery } from "../features/webhooks/deliveries";
import { type Endpoint, getEndpoint } from "../features/webhooks/endpoints";
import { lockedEndpoints } from "../features/webhooks/secrets";
import type { Context } from "../model/types";
import { DELIVERY_STATUSES, type DeliveryStatus } from "../schema/webhooks/vocabulary";

export interface ResourceChoice {
  name: string;
  label: string;
}

export interface WebhookView {
  endpoint: Endpoint;
  /** Its secret cannot be read, so it sends nothing. */
  isLocked: boolean;
  resources: ResourceChoice[];
  status: DeliveryStatus | undefined;
  deliveries: Page<ListedDelivery>;
  /** The one that is open beside the list. */
  opened: Delivery | undefined;
}

/** All of them: whoever manages webhooks need not be able to read content. */
export function resourceChoices({ config, wording }: Context): ResourceChoice[] {
  return config.resources.map(({ name, label }) => ({ name, label: wording?.label(label) ?? label }));
}

/** A link to a delivery outlives the log, and then shows the list alone. */
async function findDelivery(context: Context, id: string | undefined): Promise<Delivery | undefined> {
  if (!id) return undefined;
  return getDelivery(context, id).catch((error: unknown) => {
    if (isAlmanacError(error) && error.code === "not-found") return undefined;
    throw error;
  });
}

export async function webhookView(
  context: Context,
  id: number,
  query: Partial<Record<string, string>>,
): Promise<WebhookView> {
  const endpoint = await getEndpoint(context, id);
  const status = DELIVERY_STATUSES.find((known) => known === query.status);
  const [deliveries, opened] = await Promise.all([
    listDeliveries(context, { endpointId: id, status, page: lenientPageNumber(query.page) }),
    findDelivery(context, query.delivery),
  ]);
  return {
    endpoint,
    isLocked: (await lockedEndpoints(context)).some((locked) => locked.id === id),
    resources: resourceChoices(context),
    status,
    deliveries,
    opened: opened?.endpointId === id ? opened : undefined,
  };
}

import { AlmanacError } from "../errors/almanac-error";
import { checkAllowedNetworks } from "./address-guard";

export interface WebhookSettings {
  /** Addresses and networks that may be reached though they are not public, such as `10.0.0.0/8`. The default is none. */
  allow: readonly string[];
  /** For a whole request. The default is 10. */
  timeoutSeconds: number;
  /** How long the log keeps a delivery. The default is 30. */
  keepDays: number;
  /** How many the log keeps for each endpoint. The default is 5,000. */
  keepDeliveries: number;
}

export function webhookSettings(given: Partial<WebhookSettings> = {}): WebhookSettings {
  const { allow = [], timeoutSeconds = 10, keepDays = 30, keepDeliveries = 5000 } = given;
  const refuse = (name: keyof WebhookSettings, rule: string): never => {
    throw new AlmanacError("misconfigured", `"webhooks.${name}" must be ${rule}.`);
  };
  checkAllowedNetworks(allow);
  if (!(timeoutSeconds > 0 && timeoutSeconds <= 60)) refuse("timeoutSeconds", "above 0 and at most 60");
  if (!(keepDays > 0 && keepDays <= 3650)) refuse("keepDays", "above 0 and at most 3650");
  if (!Number.isSafeInteger(keepDeliveries) || keepDeliveries < 1) refuse("keepDeliveries", "a whole number from 1");
  return { allow, timeoutSeconds, keepDays, keepDeliveries };
}

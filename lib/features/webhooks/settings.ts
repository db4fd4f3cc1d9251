import { AlmanacError } from "../../base/errors/almanac-error";
import type { WebhookSettings } from "../../model/config/settings";
import { checkAllowedNetworks } from "./address-guard";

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

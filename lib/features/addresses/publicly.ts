import { domainOf, type DomainSettings, localeIn, publicAddress, withLocale } from "../../base/domains/addresses";
import type { Address } from "./look-up";

/** What was found at `path`, with the addresses that visitors know. */
export function publicly(settings: DomainSettings, found: Address, path: string): Address {
  if (found.kind === "record") return { ...found, path: publicAddress(settings, found.path) };
  const locale = localeIn(settings, path);
  const to = domainOf(settings, locale) ? withLocale(settings, found.to, locale) : found.to;
  return { ...found, to: publicAddress(settings, to) };
}

import { AlmanacError } from "../errors/almanac-error";
import { IS_LOCALIZED } from "../network/mount-paths";
import { type DomainSettings, hasDomains } from "./addresses";

function refuse(problem: string): never {
  throw new AlmanacError("misconfigured", problem);
}

export function checkDomains(settings: DomainSettings): void {
  if (hasDomains(settings) && !IS_LOCALIZED)
    refuse(
      '"domains" needs pages that Almanac routes. Give withAlmanac() in next.config the option "localized: true".',
    );
  const [hosts, placed] = [new Map<string, string>(), new Map<string, string>()];
  for (const [origin, locales] of Object.entries(settings.domains)) {
    const url = /^https?:\/\/[^*]+$/i.test(origin) && URL.canParse(origin) ? new URL(origin) : undefined;
    if (url?.origin !== origin)
      refuse(`"${origin}" in "domains" is not an origin such as "${url?.origin ?? "https://shop.de"}".`);
    if (hosts.has(url.host)) refuse(`"${hosts.get(url.host)}" and "${origin}" in "domains" are the same host.`);
    hosts.set(url.host, origin);
    if (!Array.isArray(locales) || locales.length === 0)
      refuse(`"${origin}" in "domains" needs a list of one or more locales, such as ["${settings.locales[0]}"].`);
    for (const locale of locales as readonly string[]) {
      if (!settings.locales.includes(locale)) refuse(`"${locale}" is in "domains", but is not in "locales".`);
      if (placed.has(locale))
        refuse(`"${locale}" is in "domains" twice, for ${placed.get(locale)} and ${origin}. A locale has one address.`);
      placed.set(locale, origin);
    }
  }
}

/** A request tells its host, and not by which protocol it first came. */
export function checkOwnAddress({ domains }: DomainSettings, own: string): void {
  const twin = Object.keys(domains).find((origin) => origin !== own && new URL(origin).host === new URL(own).host);
  if (twin) refuse(`ALMANAC_URL is ${own}, and "domains" has ${twin}. Give both the same protocol.`);
}

const isLocal = (origin: string): boolean => /(^|\.)localhost$|^127\.|^\[::1\]$/.test(new URL(origin).hostname);

/** Whether the domains would send their visitors to an address that only this machine has. */
export const leadsToLocalAddress = ({ domains }: DomainSettings, own: string): boolean =>
  isLocal(own) && !Object.keys(domains).every(isLocal);

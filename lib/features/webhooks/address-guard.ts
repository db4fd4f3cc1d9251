import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { AlmanacError } from "../../base/errors/almanac-error";
import { type Address, isWithin, type Network, parseAddress, parseNetwork } from "../../base/network/networks";

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");
const NAT64 = ipaddr.parseCIDR("64:ff9b::/96");
/** The one metadata service whose address looks public. */
const AZURE_PLATFORM = ipaddr.parseCIDR("168.63.129.16/32");

/** An IPv6 address that stands for an IPv4 one is judged as that. */
function judgedAddress(text: string): Address {
  const address = parseAddress(text);
  return isWithin(address, NAT64) ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

function allowedNetwork(text: string): Network {
  const network = parseNetwork(text);
  if (network) return network;
  throw new AlmanacError(
    "misconfigured",
    `"${text}" in "webhooks.allow" is not an address or a network such as "10.0.0.0/8".`,
  );
}

function isPublic(address: Address): boolean {
  if (address.range() !== "unicast" || isWithin(address, AZURE_PLATFORM)) return false;
  return address.kind() === "ipv4" || isWithin(address, GLOBAL_IPV6);
}

export function checkAllowedNetworks(allow: readonly string[]): void {
  for (const network of allow) allowedNetwork(network);
}

/** Whether a webhook may connect to an IP address: a public one, or one in the allowed networks. */
export function isAllowedAddress(text: string, allow: readonly string[]): boolean {
  if (!isIP(text)) return false;
  const address = judgedAddress(text);
  return isPublic(address) || allow.some((network) => isWithin(address, allowedNetwork(network)));
}

/** The URL's host, if that is an address that is refused. A name can be judged only when it is resolved. */
export function refusedLiteral(url: URL, allow: readonly string[]): string | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return isIP(host) && !isAllowedAddress(host, allow) ? host : undefined;
}

import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { AlmanacError } from "../errors/almanac-error";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Network = [Address, number];

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");
const NAT64 = ipaddr.parseCIDR("64:ff9b::/96");
/** The one metadata service whose address looks public. */
const AZURE_PLATFORM = ipaddr.parseCIDR("168.63.129.16/32");

const isWithin = (address: Address, network: Network): boolean =>
  address.kind() === network[0].kind() && address.match(network);

/** An IPv6 address that stands for an IPv4 one is judged as that. */
function parseAddress(text: string): Address {
  const address = ipaddr.process(text.replace(/%.*/, ""));
  return isWithin(address, NAT64) ? ipaddr.fromByteArray(address.toByteArray().slice(12)) : address;
}

function parseNetwork(text: string): Network {
  const [address = ""] = text.split("/");
  const withLength = text.includes("/") ? text : `${text}/${isIP(address) === 4 ? 32 : 128}`;
  if (isIP(address) && ipaddr.isValidCIDR(withLength)) return ipaddr.parseCIDR(withLength);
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
  for (const network of allow) parseNetwork(network);
}

/** Whether a webhook may connect to an IP address: a public one, or one in the allowed networks. */
export function isAllowedAddress(text: string, allow: readonly string[]): boolean {
  if (!isIP(text)) return false;
  const address = parseAddress(text);
  return isPublic(address) || allow.some((network) => isWithin(address, parseNetwork(network)));
}

/** The URL's host, if that is an address that is refused. A name can be judged only when it is resolved. */
export function refusedLiteral(url: URL, allow: readonly string[]): string | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return isIP(host) && !isAllowedAddress(host, allow) ? host : undefined;
}

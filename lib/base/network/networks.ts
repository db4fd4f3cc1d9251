import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

export type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type Network = [Address, number];

export const isWithin = (address: Address, network: Network): boolean =>
  address.kind() === network[0].kind() && address.match(network);

/** Takes a valid IP address. Its zone is dropped, and `::ffff:192.0.2.1` is the IPv4 address that it stands for. */
export const parseAddress = (text: string): Address => ipaddr.process(text.replace(/%.*/, ""));

/** Reads `10.0.0.0/8`, or one address as a network of its own. */
export function parseNetwork(text: string): Network | undefined {
  const [address = ""] = text.split("/");
  const withLength = text.includes("/") ? text : `${text}/${isIP(address) === 4 ? 32 : 128}`;
  return isIP(address) && ipaddr.isValidCIDR(withLength) ? ipaddr.parseCIDR(withLength) : undefined;
}

import { isIP } from "node:net";
import { type Address, isWithin, type Network, parseAddress } from "../../base/network/networks";

/** Some proxies add the port, as in `192.0.2.1:4711` and `[2001:db8::1]:4711`. */
function parseHop(text: string): Address | undefined {
  const bare = text.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
  return isIP(bare) ? parseAddress(bare) : undefined;
}

/**
 * Each proxy appends to `X-Forwarded-For` whom it heard from, and the client may have written all before that. So the
 * list is believed from the right, and only as far as trusted proxies wrote it.
 */
export function clientAddress(peer: string, forwardedFor: string, proxies: readonly Network[]): string | undefined {
  let client: Address | undefined;
  for (const hop of [peer, ...forwardedFor.split(",").reverse()]) {
    const address = parseHop(hop);
    if (!address) break;
    client = address;
    if (!proxies.some((network) => isWithin(address, network))) break;
  }
  return client?.toString();
}

import { lookup } from "node:dns";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { errorCode } from "../../base/errors/error-code";
import type { Attempt } from "../../schema/webhooks/vocabulary";
import { isAllowedAddress, refusedLiteral } from "./address-guard";

export type Answer = Pick<Attempt, "responseCode" | "failure" | "excerpt"> & { retryAfter?: string };

interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
  allow: readonly string[];
  timeoutMs: number;
  signal: AbortSignal;
}

const EXCERPT_BYTES = 1000;

class RefusedAddress extends Error {}

/** The socket connects to what this gives it, so a name cannot pass the check and then resolve to something else. */
function guardedLookup(allow: readonly string[]): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const allowed = found.filter(({ address }) => isAllowedAddress(address, allow));
      const [first] = allowed;
      if (!first) done(new RefusedAddress(found.map(({ address }) => address).join(", ")), []);
      else if (options.all) done(null, allowed);
      else done(null, first.address, first.family);
    });
}

async function readExcerpt(response: IncomingMessage): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      start = Buffer.concat([start, chunk]);
      if (start.length >= EXCERPT_BYTES) break;
    }
  } catch {
    // The status has arrived, and stands even if the body breaks off.
  }
  // Postgres cannot store a NUL.
  return start.subarray(0, EXCERPT_BYTES).toString().replaceAll("\0", "");
}

/** One request on a connection of its own. It follows no redirect, and a failure is an answer too. */
export async function post({ url, headers, body, allow, timeoutMs, signal }: Post): Promise<Answer> {
  let hasTimedOut = false;
  let deadline: NodeJS.Timeout | undefined;
  try {
    const target = new URL(url);
    // Node does not look up a host that is an address already.
    const refused = refusedLiteral(target, allow);
    if (refused) throw new RefusedAddress(refused);
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = { method: "POST", headers, signal, agent: false, lookup: guardedLookup(allow) };
      const request = (target.protocol === "https:" ? https : http).request(target, options, resolve);
      deadline = setTimeout(() => {
        hasTimedOut = true;
        request.destroy();
      }, timeoutMs);
      request.on("error", reject);
      // An answer that switches protocols ends in neither a response nor an error.
      request.on("close", () => reject(new Error("The connection was closed.")));
      request.end(body);
    });
    const { statusCode: responseCode, headers: answered } = response;
    return { responseCode, retryAfter: answered["retry-after"], excerpt: await readExcerpt(response) };
  } catch (error) {
    if (error instanceof RefusedAddress) return { failure: "refused-address", excerpt: error.message };
    if (hasTimedOut) return { failure: "timeout", excerpt: "" };
    const reason = (error instanceof Error && error.message) || errorCode(error) || String(error);
    return { failure: "network", excerpt: reason.slice(0, EXCERPT_BYTES) };
  } finally {
    clearTimeout(deadline);
  }
}

import { AlmanacError } from "../../base/errors/almanac-error";
import type { PolicySources } from "../../model/config/settings";

export const POLICY_HEADER = "content-security-policy";

const SELF = "'self'";

const BASE: PolicySources = {
  "default-src": [SELF],
  "script-src": [SELF],
  // React and the admin's popovers set style attributes, which no nonce can cover.
  "style-src": [SELF, "'unsafe-inline'"],
  // A field may hold the address of a picture elsewhere.
  "img-src": [SELF, "data:", "blob:", "https:"],
  "object-src": ["'none'"],
  "base-uri": ["'none'"],
  "form-action": [SELF],
  "frame-ancestors": [SELF],
};

/** React evaluates code to rebuild the server's stack traces, and hot reload has a socket. */
const HOT_RELOAD: PolicySources = { "script-src": ["'unsafe-eval'"], "connect-src": ["ws:"] };

export const nonceSource = (nonce: string): string => `'nonce-${nonce}'`;

export const nonceOf = (policy: string): string | undefined => /'nonce-([\w-]+)'/.exec(policy)?.[1];

export function checkPolicySources(added: PolicySources): void {
  const wrong =
    Object.keys(added).find((directive) => !/^[a-z-]+$/.test(directive)) ??
    Object.values(added)
      .flat()
      .find((source) => !/^[!-~]+$/.test(source) || /[;,]/.test(source));
  if (wrong !== undefined)
    throw new AlmanacError("misconfigured", `"${wrong}" in "contentSecurityPolicy" is not one directive or source.`);
}

/** The content security policy of a page. `inline` is the source that lets its inline scripts run. */
export function contentPolicy(added: PolicySources, inline: string, { dev }: { dev: boolean }): string {
  const directives = new Map(Object.entries(BASE));
  for (const more of [{ "script-src": [inline] }, added, dev ? HOT_RELOAD : {}]) {
    for (const [directive, sources] of Object.entries(more)) {
      // A directive for a kind of resource replaces `default-src`, so it starts from that.
      const before = directives.get(directive) ?? (directive.endsWith("-src") ? [SELF] : []);
      directives.set(directive, [...before.filter((source) => source !== "'none'"), ...sources]);
    }
  }
  return Array.from(directives, ([directive, sources]) => [directive, ...sources].join(" ")).join("; ");
}

/** The admin's policy where neither `almanac start` nor Almanac's proxy gives it a nonce. */
export const policyWithoutNonce = (options: { dev: boolean }): string => contentPolicy({}, "'unsafe-inline'", options);

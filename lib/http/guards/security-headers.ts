/** What an answer carries besides its content security policy. */
export function securityHeaders(siteUrl: string): Map<string, string> {
  const headers = new Map([
    ["x-content-type-options", "nosniff"],
    ["x-frame-options", "SAMEORIGIN"],
    // Links that set up an account carry their secret in the address.
    ["referrer-policy", "strict-origin-when-cross-origin"],
  ]);
  // Not for subdomains, which may be other people's sites.
  return siteUrl.startsWith("https:") ? headers.set("strict-transport-security", "max-age=31536000") : headers;
}

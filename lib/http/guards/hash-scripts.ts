import { createHash } from "node:crypto";
import type { Answer } from "../../model/cache/answer";
import { nonceOf, nonceSource, POLICY_HEADER } from "./content-policy";

type Page = Pick<Answer, "headers" | "body">;

const SCRIPT = /<script\b([^>]*)>(.*?)<\/script>/gs;

/**
 * Next writes a page's data, with every `<` escaped, as many scripts in a row. With a hash for each, the header would
 * outgrow a proxy's buffer.
 */
function joinDataScripts(html: string, nonce: string): string {
  const tag = `<script nonce="${nonce}">`;
  const row = new RegExp(`(?:${tag}self\\.__next_f\\.push\\([^<]*</script>)+`, "g");
  return html.replace(row, (scripts) => scripts.replaceAll(`</script>${tag}`, ";"));
}

/** A browser hashes a script as it has parsed it, with plain line ends. */
const hashSource = (code: string): string =>
  `'sha256-${createHash("sha256").update(code.replace(/\r\n?/g, "\n")).digest("base64")}'`;

/**
 * A nonce that many visitors get is no secret. For a page that is to be shared, this takes it out and allows by their
 * hashes the inline scripts that had it. One that came in with the content did not.
 */
export function withHashesForNonce({ headers, body }: Page): Page {
  const policy = String(headers[POLICY_HEADER]);
  const nonce = nonceOf(policy);
  if (!nonce) return { headers, body };
  const isHtml = String(headers["content-type"]).startsWith("text/html");
  const html = isHtml ? joinDataScripts(body.toString(), nonce) : "";
  // Next repeats it in its data and in preload links.
  const strip = (text: string): string => text.replaceAll(nonce, "");
  const hashes = Array.from(html.matchAll(SCRIPT)).flatMap(([, attributes = "", code]) =>
    code && attributes.includes(` nonce="${nonce}"`) ? [hashSource(strip(code))] : [],
  );
  return {
    headers: {
      ...headers,
      ...(headers.link && { link: strip(String(headers.link)) }),
      [POLICY_HEADER]: policy.replace(nonceSource(nonce), [...new Set(hashes)].join(" ")),
    },
    // Latin-1 carries any bytes there and back.
    body: isHtml ? Buffer.from(strip(html)) : Buffer.from(strip(body.toString("latin1")), "latin1"),
  };
}

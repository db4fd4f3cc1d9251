import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { defineConfig } from "../../lib";
import { contentPolicy, nonceSource } from "../../lib/http/guards/content-policy";
import { withHashesForNonce } from "../../lib/http/guards/hash-scripts";

const directives = (added, dev = false) => contentPolicy(added, nonceSource("n0nce"), { dev }).split("; ");

test("a site adds sources to the policy, and only hot reload may evaluate text", () => {
  expect(directives({ "script-src": ["https://a.test"], "frame-src": ["https://b.test"] })).toEqual(
    expect.arrayContaining(["script-src 'self' 'nonce-n0nce' https://a.test", "frame-src 'self' https://b.test"]),
  );
  expect(directives({}, true)).toContain("script-src 'self' 'nonce-n0nce' 'unsafe-eval'");
});

test("a source that would end its directive is refused", () => {
  const site = { name: "A", locales: ["en-US"], resources: [], contentSecurityPolicy: { "img-src": ["a; b"] } };
  expect(() => defineConfig(site)).toThrow('"a; b" in "contentSecurityPolicy"');
});

test("a shared page allows by hash the scripts that had the nonce, with Next's data as one, and no others", () => {
  const data = ['self.__next_f.push([1,"本"])', "self.__next_f.push([2])"];
  const scripts = data.map((code) => `<script nonce="n0nce">${code}</script>`).join("");
  const { headers, body } = withHashesForNonce({
    headers: { "content-type": "text/html", "content-security-policy": "script-src 'self' 'nonce-n0nce'" },
    body: Buffer.from(`${scripts}<script>fromContent()</script><script nonce="guess">fromContent()</script>`),
  });
  const hash = createHash("sha256").update(data.join(";")).digest("base64");
  expect(headers["content-security-policy"]).toBe(`script-src 'self' 'sha256-${hash}'`);
  expect(body.toString()).toContain(`>${data.join(";")}</script>`);
  expect(body.toString()).not.toContain("n0nce");
});

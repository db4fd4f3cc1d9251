import { once } from "node:events";
import { createServer, request } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { preferenceCookie } from "../../lib/base/network/preference-cookie";
import { answerPlainly } from "../../lib/host/runtime/answer-plainly";
import { readSettings } from "../../lib/host/runtime/settings";
import { clientAddress } from "../../lib/http/guards/client-address";
import { policyWithoutNonce } from "../../lib/http/guards/content-policy";
import { answerGuarded } from "../../lib/http/guards/guard";
import { guarded } from "../../lib/http/guards/guarded";
import { watchPeers } from "../../lib/http/guards/peer";

const echo = (asked, response) => response.end(JSON.stringify(asked.headers));

/** The two ways in which a request meets the guards. Behind them is a server that answers with the headers it got. */
const WAYS = {
  "before Next": (settings) => guarded(echo, settings),
  "around a route": (settings) => (incoming, outgoing) =>
    answerPlainly(
      (asked) => answerGuarded(asked, settings, async () => Response.json(Object.fromEntries(asked.headers))),
      incoming,
      outgoing,
    ),
};

async function sendTo(listener, line, headers = {}) {
  const server = createServer(listener);
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const [method, path] = line.split(" ");
  const sent = request({ host: "127.0.0.1", port: server.address().port, method, path, headers }).end();
  const [response] = await once(sent, "response");
  return { status: response.statusCode, headers: response.headers, body: JSON.parse(await text(response)) };
}

const settingsWith = (variables) => ({
  ...readSettings("/site", { ALMANAC_URL: "https://site.test", ...variables }),
  policySources: {},
  dev: false,
});

const { trustedProxies } = readSettings("/site", { ALMANAC_TRUSTED_PROXIES: "127.0.0.1, 10.0.0.0/8,fd00::/8" });

test.each([
  ["198.51.100.9", "192.0.2.1", "198.51.100.9"],
  ["127.0.0.1", "", "127.0.0.1"],
  ["127.0.0.1", "192.0.2.1, 203.0.113.7", "203.0.113.7"],
  ["127.0.0.1", "10.0.0.1, 203.0.113.7,10.0.0.5", "203.0.113.7"],
  ["::ffff:127.0.0.1", "::ffff:203.0.113.7", "203.0.113.7"],
  ["127.0.0.1", "203.0.113.7:4711", "203.0.113.7"],
  ["fd00::1", "[2001:DB8::1]:4711", "2001:db8::1"],
  ["127.0.0.1", "192.0.2.1, unknown, 10.0.0.5", "10.0.0.5"],
])("from %s with X-Forwarded-For %j, the client is %s", (peer, forwardedFor, client) => {
  expect(clientAddress(peer, forwardedFor, trustedProxies)).toBe(client);
});

test("a client cannot choose its address", async () => {
  const forged = { "x-forwarded-for": "192.0.2.1, 203.0.113.7", "x-almanac-peer": "mine 192.0.2.2" };
  const addressBehind = async (proxies) => {
    const addressOf = watchPeers(proxies);
    const listener = (asked, response) => response.end(JSON.stringify(addressOf(new Headers(asked.headers))));
    return (await sendTo(listener, "POST /api/auth/sign-in/email", forged)).body;
  };
  expect(await addressBehind([])).toBe("127.0.0.1");
  expect(await addressBehind(trustedProxies)).toBe("203.0.113.7");
  // As on a host that calls the app without a socket.
  expect(watchPeers([])(new Headers(forged))).toBeUndefined();
  expect(watchPeers(trustedProxies)(new Headers(forged))).toBe("203.0.113.7");
});

test("a client cannot choose its nonce", async () => {
  const forged = { "content-security-policy": "script-src 'nonce-mine'" };
  const { body, headers } = await sendTo(guarded(echo, settingsWith()), "GET /admin", forged);
  expect(body["content-security-policy"]).toBe(headers["content-security-policy"]);
  expect(body["content-security-policy"]).not.toContain("mine");
});

test("the policy that Next's configuration has for the admin does not replace the one with a nonce", async () => {
  const policyAfter = async (policy) => {
    const next = (asked, response) => echo(asked, response.setHeader("content-security-policy", policy));
    return (await sendTo(guarded(next, settingsWith()), "GET /admin/books")).headers["content-security-policy"];
  };
  expect(await policyAfter(policyWithoutNonce({ dev: false }))).toContain("'nonce-");
  expect(await policyAfter("default-src 'none'")).toBe("default-src 'none'");
});

// No `Request` can hold these, so Next refuses them itself.
test.each([
  ["TRACE /admin", 405, "GET, HEAD"],
  ["OPTIONS *", 400, "slash"],
])("before Next, %s is a %i that says why", async (line, status, cause) => {
  const answer = await sendTo(guarded(echo, settingsWith()), line);
  expect(answer).toMatchObject({ status, body: { detail: expect.stringContaining(cause) } });
});

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  const send = (line, headers = {}, variables = {}) => sendTo(way(settingsWith(variables)), line, headers);
  const cookie = "a=b; __Secure-almanac.session_token=x";

  test.each([
    ["POST /api/media", { cookie, origin: "https://site.test" }, 200],
    ["POST /api/media", { cookie, origin: "http://inner.test:3000", host: "inner.test:3000" }, 200],
    ["POST /api/media", { cookie, origin: "https://alias.test", "x-forwarded-host": "alias.test" }, 200],
    ["POST /api/media", { cookie, origin: "http://inner.test", host: "inner.test:3000" }, 403],
    ["POST /api/media", { cookie, origin: "http://site.test", host: "site.test" }, 403],
    ["POST /api/media", { cookie, origin: "https://blog.site.test" }, 403],
    ["POST /api/media", { cookie, origin: "null" }, 403],
    ["POST /api/media", { cookie }, 403],
    ["POST /api/v1/%2e%2e/media", { cookie, origin: "https://other.test" }, 403],
    ["DELETE /api/own-route", { cookie, origin: "https://other.test" }, 403],
    ["POST /api/own-route", { origin: "https://other.test" }, 200],
    ["POST /api/auth/sign-in/email", { origin: "https://other.test" }, 403],
    ["POST /admin/setup", { origin: "https://other.test" }, 403],
    ["POST /api/v1/books", { cookie, origin: "https://other.test" }, 200],
    ["GET /admin", { cookie, origin: "https://other.test" }, 200],
  ])("%s with %j is a %i", async (line, headers, status) => {
    expect((await send(line, headers)).status).toBe(status);
  });

  test.each([
    ["GET /admin?q=%00", {}, 400, "NUL"],
    ["GET /en-US/%E0%A4", {}, 422, "%"],
    ["POST /admin", { "next-action": "a", "content-length": 22 * 2 ** 20 }, 413, "21 MiB"],
  ])("%s with %j is a %i that says why", async (line, headers, status, cause) => {
    expect(await send(line, headers)).toMatchObject({ status, body: { detail: expect.stringContaining(cause) } });
  });

  test("HSTS and secure cookies are for a site on HTTPS", async () => {
    expect((await send("GET /")).headers["strict-transport-security"]).toBe("max-age=31536000");
    expect((await send("GET /", {}, { ALMANAC_URL: "" })).headers).not.toHaveProperty("strict-transport-security");
    const cookieAt = (url) => preferenceCookie({ name: "a", value: "b;c", path: "/", url });
    expect(cookieAt("http://site.test")).toBe("a=b%3Bc; path=/; max-age=31536000; samesite=lax");
    expect(cookieAt("https://site.test")).toMatch(/; secure$/);
  });
});

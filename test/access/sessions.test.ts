import { expect, test } from "vitest";
import { deviceOf } from "../../lib/features/sign-in/device";
import { endOtherSessions, endSession, listSessions } from "../../lib/features/sign-in/sessions";
import { openSignIn } from "../support/sign-in";
import { openSite } from "../support/site";

const site = await openSite();
const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Safari/604.1";

test("a user sees and ends their own sessions, and nobody else's", async () => {
  const server = openSignIn(site);
  const [desk, lee] = [await server.join("kim"), await server.join("lee")];
  const [phone, tablet] = [server.browser(IPHONE), server.browser()];
  for (const browser of [phone, tablet]) await browser.signIn("kim");
  server.wait(30);
  await phone.actor();

  const listed = await listSessions(await desk.context());
  expect(listed).toMatchObject([
    { isCurrent: true },
    { isCurrent: false, browser: "Safari", system: "iPhone", address: expect.stringMatching(/^10\.0\./) },
    { isCurrent: false, browser: null },
  ]);
  expect(listed[1].lastSeenAt - listed[2].lastSeenAt).toBeGreaterThan(29 * 60_000);

  const whoIsIn = () => Promise.all([desk, phone, tablet, lee].map(async ({ actor }) => Boolean(await actor())));
  await endSession(await lee.context(), listed[2].id);
  await endSession(await desk.context(), listed[1].id);
  expect(await whoIsIn()).toEqual([true, false, true, true]);
  await endOtherSessions(await desk.context());
  expect(await whoIsIn()).toEqual([true, false, false, true]);
});

test.each([
  ["Mozilla/5.0 (Windows NT 10.0) AppleWebKit/537.36 Chrome/140.0 Safari/537.36 Edg/140.0", "Edge", "Windows"],
  ["Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36", "Chrome", "Android"],
  ["Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:140.0) Gecko/20100101 Firefox/140.0", "Firefox", "macOS"],
])("%s is %s on %s", (userAgent, browser, system) => {
  expect(deviceOf(userAgent)).toEqual({ browser, system });
});

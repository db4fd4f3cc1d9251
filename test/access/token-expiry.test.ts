import { expect, test } from "vitest";
import { createApiToken, listApiTokens } from "../../lib/features/users/api-tokens";
import { openInstance } from "../support/instance";
import { invalid } from "../support/records";
import { day, openSite } from "../support/site";
import { testConfig } from "../support/tables";

const site = await openSite({ ...testConfig, timeZone: "Europe/Berlin" });
const create = (expires?) => createApiToken(site.system, { name: "Deploy", role: "admin", expires });

test("a token works until its instant, and is then refused for reads and writes with the reason", async () => {
  const server = await openInstance(site);
  const [ending, lasting] = [server.withToken(await create("2d")), server.withToken(await create())];
  server.clock.now = day(2, -1);
  expect((await ending("GET /events")).status).toBe(200);
  server.clock.now = day(2);
  for (const answer of [await ending("GET /events"), await ending("POST /events", { name: "Fair" })]) {
    expect(answer.status).toBe(401);
    expect(JSON.stringify(answer)).toContain("This API token expired at 2031-05-12T12:00:00.000Z");
  }
  expect((await lasting("GET /events")).status).toBe(200);
  expect((await listApiTokens(site.at(day(2)))).map(({ hasExpired }) => hasExpired)).toEqual([false, true]);
});

test.each([
  ["12h", "2031-05-11T00:00:00Z"],
  ["2031-05-10", "2031-05-10T22:00:00Z"],
  ["2031-06-01T09:00:00+09:00", "2031-06-01T00:00:00Z"],
])("%s ends it at %s", async (expires, instant) => {
  await create(expires);
  expect(await listApiTokens(site)).toMatchObject([{ expiresAt: new Date(instant) }]);
});

test.each(["", "soon", "0d", "2031-02-30", "2030-01-01", "2031-06-01T09:00", "99999999999999d"])(
  "%j is refused",
  async (expires) => {
    await expect(create(expires)).rejects.toMatchObject(invalid("expires"));
  },
);
